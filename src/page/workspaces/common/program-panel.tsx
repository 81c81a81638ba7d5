import './program-panel.css';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Example } from '../../../examples/example.ts';
import { ProgramText } from '../../editor/program-text.tsx';
import { Icon } from '../../kit/icon.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { loaded } from '../../state/session/state.ts';

interface ProgramPanelProps {
  readonly examples: readonly Example[];
  /** A workspace that folds the program away offers the examples among its own controls. */
  readonly startsFolded: boolean;
}

export function ProgramPanel({ examples, startsFolded }: ProgramPanelProps): JSX.Element {
  const [isOpen, setOpen] = useState(!startsFolded);
  const hasErrors = loaded.value.programErrors.length > 0;
  useEffect(() => void (hasErrors && setOpen(true)), [hasErrors]);
  return (
    <section class={isOpen ? 'program' : 'program folded'} aria-label="Program">
      <button
        type="button"
        class="button quiet fold"
        aria-expanded={isOpen}
        title={isOpen ? 'Fold the program away' : 'Show the program'}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon name={isOpen ? 'back' : 'code'} />
        <span class={isOpen ? 'unseen' : 'eyebrow'}>Program</span>
      </button>
      {isOpen && (
        <div class="program-head">
          {startsFolded ? <h2 class="eyebrow">Program</h2> : <ExamplePicker examples={examples} />}
        </div>
      )}
      {isOpen && <ProgramText />}
    </section>
  );
}
