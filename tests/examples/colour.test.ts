import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runRefreshes } from '../../hardware/instruments/run-until.ts';
import { showing } from '../support/machines.ts';

const FOLDER = new URL('../../src/examples/colour/', import.meta.url);
const start = (file, settings = {}) => showing(readFileSync(new URL(file, FOLDER), 'utf8'), settings);

/** The gun levels of the next refreshes. */
function refreshesOf(machine, count) {
  return Array.from({ length: count }, () => {
    runRefreshes(machine, 1, () => false);
    return machine.display.tube.levels.slice();
  });
}

const lineOf = (levels, line) => levels.subarray(640 * line, 640 * (line + 1)).join();
const isTorn = (levels) => lineOf(levels, 0) !== lineOf(levels, 479);

test.each(readdirSync(FOLDER))('%s runs with no warning', (file) => {
  const { processor } = start(file);
  expect([processor.fault, ...processor.drawing.warnings.all]).toEqual([null]);
});

test('changing the table between lines shows hundreds of colours from four entries, and holds still', () => {
  const machine = start('scan-lines.dl');
  const [first, second] = refreshesOf(machine, 2);
  expect(machine.table.colours).toHaveLength(4);
  expect(new Set(first).size).toBeGreaterThan(500);
  expect(first.every((colour, spot) => colour === second[spot])).toBe(true);
  // All four writes fit in the blanking, so both ends of a line of sky agree.
  for (let line = 0; line < 150; line++) expect(first[640 * line]).toBe(first[640 * line + 639]);
});

test('drawing into the page on show tears, and swapping pages does not', () => {
  expect(refreshesOf(start('tearing.dl'), 20).filter(isTorn).length).toBeGreaterThan(15);
  const swapped = refreshesOf(start('page-swap.dl'), 20);
  expect(swapped.filter(isTorn)).toHaveLength(0);
  expect(new Set(swapped.map((levels) => lineOf(levels, 0))).size).toBeGreaterThan(15);
});

test('the fountain moves with no write to memory', () => {
  const machine = start('cycling.dl');
  const { writes } = machine.frameBuffer;
  const [first, second] = refreshesOf(machine, 2);
  expect(first.filter((colour, spot) => colour !== second[spot]).length).toBeGreaterThan(5000);
  expect(machine.frameBuffer.writes).toBe(writes);
});

test('the manual’s one-plane program shows 256 colours', () => {
  const manual = readFileSync(new URL('../../docs/colour.md', import.meta.url), 'utf8');
  const [levels] = refreshesOf(showing(/MACHINE planes=1[^`]+/.exec(manual)[0]), 1);
  expect(new Set(levels).size).toBe(256);
});
