import { expect, test } from 'vitest';
import { EMPTY_EXPERIMENT } from '../../software/experiment.ts';
import { writeLink } from '../../src/formats/link.ts';
import { eventually, useSite } from './page.ts';

const site = useSite();

const linkTo = (workspace, program) =>
  writeLink({ workspace, experiments: { [workspace]: { ...EMPTY_EXPERIMENT, program, view: {}, pausedAtNs: null } } });

test.each(['beam', 'compare'])('in %s, Pause answers a heavy program that never ends or waits', async (workspace) => {
  const program = `FOR i = 1 TO 1e15\nCOLOR 1 + i % 9\nFLOOD 0, 0\nTEXT 0, -99, "${'@'.repeat(2000)}"\nNEXT`;
  const page = await site.open(await linkTo(workspace, program));
  const transport = page.getByRole('region', { name: 'Transport' });
  await transport.getByRole('button', { name: 'Pause' }).waitFor();
  const before = await transport.innerText();
  await eventually(() => transport.innerText()).not.toBe(before);
  await transport.getByRole('button', { name: 'Pause' }).click();
  await transport.getByRole('button', { name: 'Run', exact: true }).waitFor();
  expect(await page.getByText('The machine stopped').count()).toBe(0);
});

test('the page’s own policy forbids eval, so every browser test runs without it', async () => {
  const page = await site.open();
  // Code that a test sends in is exempt, until it comes back from the event loop.
  const tryEval = () => new Promise((resolve) => setTimeout(resolve)).then(() => new Function('return 1')());
  await expect(page.evaluate(tryEval)).rejects.toThrow(/unsafe-eval/);
  site.problems.length = 0;
});
