/** Runs what docs/command.md shows. A `text` block is what the block before it prints. */
import { readFileSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ROOT, start, useFolder } from '../cli/command.ts';

const PAGE = readFileSync(new URL('../../docs/command.md', import.meta.url), 'utf8');
const blocks = [...PAGE.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm)].map(([, kind, text]) => ({ kind, text }));
const printedAfter = (index) => (blocks[index + 1]?.kind === 'text' ? blocks[index + 1].text : undefined);
/** The last digits of a figure may differ between engines. */
const rounded = (text) => text.replace(/\d+\.\d{7,}/g, (figure) => Number(figure).toPrecision(6));

const { flyback, write, pathOf } = useFolder();
write('ring.dl', blocks[0].text);

describe.concurrent('docs/command.md', () => {
  const commands = blocks.flatMap(({ kind, text }, index) =>
    kind === 'sh'
      ? text
          .trim()
          .split('\n')
          .map((line) => [line, printedAfter(index)])
      : [],
  );

  it.each(commands)('%s', async (line, printed) => {
    const { status, output, errors } = await flyback(line.replace('flyback ', ''));
    expect(status).toBe(printed?.startsWith('error:') ? 1 : 0);
    if (printed) expect(rounded(status === 0 ? output : errors)).toBe(rounded(printed));
    const [, written] = /-o (\S+)/.exec(line) ?? [];
    expect(written ? statSync(pathOf(written)).size : (output + errors).length).toBeGreaterThan(60);
  });

  it('the library’s example', async () => {
    const index = blocks.findIndex(({ kind }) => kind === 'js');
    const { output, errors } = await start(process.execPath, ['--input-type=module', '-e', blocks[index].text], ROOT)
      .ended;
    expect([errors, output]).toEqual(['', printedAfter(index)]);
  });

  it.each(['serve', 'render', 'probe', 'report'])('names every flag of %s', async (command) => {
    const flags = (await flyback(`${command} --help`)).output.match(/--[a-z-]+/g);
    expect(flags.filter((flag) => !PAGE.includes(flag) && !['--help', '--output'].includes(flag))).toEqual([]);
  });
});
