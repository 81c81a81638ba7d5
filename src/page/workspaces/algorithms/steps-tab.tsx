import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Trace } from '../../../exercises/steps/trace.ts';
import { TRACE_WRITERS } from '../../../exercises/write-trace.ts';
import { copyText } from '../../files/copy-text.ts';
import { download } from '../../files/download.ts';
import { Choice } from '../../kit/choices.tsx';
import { notify } from '../../state/notices.ts';
import { isBare } from '../../state/preferences.ts';
import { IconButton } from './icon-button.tsx';
import { goToStep, lastStep, step } from './playback.ts';
import type { Solution } from './question.ts';
import { StepTable } from './step-table.tsx';
import { typeset } from './typeset.ts';

const TITLES = { csv: 'CSV', markdown: 'Markdown', latex: 'LaTeX', svg: 'SVG' };
const FILES = {
  csv: ['csv', 'text/csv'],
  markdown: ['md', 'text/markdown'],
  latex: ['tex', 'application/x-tex'],
  svg: ['svg', 'image/svg+xml'],
};
type Format = keyof typeof TITLES;

function save(worked: Trace, format: Format): void {
  const [extension, type] = FILES[format];
  download(`${worked.exercise.algorithm}-${worked.exercise.figure}.${extension}`, TRACE_WRITERS[format](worked), type);
}

async function copy(worked: Trace, format: Format): Promise<void> {
  if (await copyText(TRACE_WRITERS[format](worked))) {
    notify(`Copied the ${format === 'svg' ? 'figure' : 'table'} as ${TITLES[format]}.`);
  } else {
    notify('The browser would not let the page copy. Download the file instead.', { kind: 'error' });
  }
}

function Exports({ worked }: { worked: Trace }): JSX.Element {
  const [format, setFormat] = useState<Format>('csv');
  const what = `the ${format === 'svg' ? 'figure' : 'table'} as ${TITLES[format]}`;
  return (
    <div class="sheet-exports">
      <Choice label="Export as" look="bare" options={TITLES} value={format} onChange={setFormat} />
      <IconButton icon="copy" label={`Copy ${what}`} look="" onClick={() => void copy(worked, format)} />
      <IconButton icon="download" label={`Download ${what}`} look="" onClick={() => save(worked, format)} />
    </div>
  );
}

function Constants({ lines }: { lines: readonly string[] }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long edge table scrolls, and the keyboard must reach it
    <section class="sheet-constants scrolls" aria-label="Constants" tabIndex={0}>
      <h2 class="eyebrow">Constants</h2>
      {lines.map((line, at) => (
        <p key={at}>{typeset(line)}</p>
      ))}
    </section>
  );
}

export function StepsTab({ solution }: { solution: Solution }): JSX.Element {
  const { sheet, worked } = solution;
  return (
    <>
      <Constants lines={sheet.constants} />
      <StepTable solution={solution} step={step.value} lastRow={lastStep.value} onPick={goToStep} />
      {sheet.conclusion && <p class="sheet-conclusion">{sheet.conclusion}</p>}
      {!isBare.value && <Exports worked={worked} />}
    </>
  );
}
