import { expect, test } from 'vitest';
import { costs, sourceOfPixel, watches } from '../../../workers/inspectors/program.ts';
import { Session } from '../../../workers/session/session.ts';

function run(program, settings = {}, durationNs = 200e6) {
  const session = new Session(() => 0);
  expect(session.load({ program, settings }).refusal).toBeNull();
  session.restart();
  const { machines } = session;
  machines[0].advance(durationNs);
  return machines;
}

test('the watch gives the variables, the arrays and the registers', () => {
  expect(watches(run('FOR i = 1 TO 3\na[i] = i * i\nNEXT\nLDXA 7\nCOLOR 4'))).toEqual({
    variables: [{ name: 'I', value: 4 }],
    arrays: [{ name: 'A', length: 4, first: [0, 1, 4, 9] }],
    registers: [
      { name: 'X', value: 7 },
      { name: 'Y', value: 0 },
      { name: 'COLOR', value: 4 },
    ],
  });
});

test('a line costs an instruction time, and a write for each pixel', () => {
  const machines = run('FOR i = 1 TO 3\nLINE 0, i, 99, i\nNEXT', { instructionNs: 1000, pixelWriteNs: 50 });
  const { runs, processorNs, totalNs, mostNs } = costs(machines, 1, 3);
  expect([...runs]).toEqual([1, 3, 3]);
  expect([...processorNs]).toEqual([1000, 3 * (1000 + 100 * 50), 3000]);
  expect([totalNs, mostNs]).toEqual([22_000, 18_000]);
});

test('on a vector display a line costs the beam’s time too', () => {
  const beam = { display: 'vector', vectorWriteUs: 100, vectorMoveUs: 0, vectorSettleUs: 0, vectorDwellUs: 2 };
  const { runs, beamNs } = costs(run('x = 1\nLINE 0, 0, 320, 0', beam, 10e6), 1, 2);
  // Half a screen's width, and a dwell where the stroke ends.
  expect([...runs, ...beamNs]).toEqual([1, 1, 0, 50_000 + 2000]);
});

const DISPLAYS = [{}, { display: 'vector' }, { display: 'vector', vectorPreset: 'tek4014' }];

test.each(DISPLAYS)('a pixel is traced to the line that drew it, with %o', (settings) => {
  const machines = run('LINE 0, 100, 600, 100\n; a comment\nCIRCLE 300, 300, 50\nPOINT 500, 400', settings, 1e9);
  const { nowNs } = machines[0];
  const lineAt = (x, y) => sourceOfPixel(machines, 0, { x, y }).line;
  expect([lineAt(40, 100), lineAt(40, 102), lineAt(350, 300), lineAt(500, 400), lineAt(300, 300)]).toEqual([
    1, 1, 3, 4, 0,
  ]);
  expect(machines[0].nowNs).toBe(nowNs);
});
