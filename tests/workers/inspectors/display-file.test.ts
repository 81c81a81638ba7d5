import { describe, expect, it } from 'vitest';
import { report } from '../../../src/library/index.ts';
import { listing } from '../../../workers/inspectors/display-file.ts';
import { showing } from '../../support/machines.ts';

const VECTOR = { display: 'vector' };
const strokes = (count) => `FOR i = 1 TO ${count}\n  LINE i / 2, 10, i / 2, 20\nNEXT`;
const textOf = (machine) =>
  listing([machine], 0, 0, Infinity).rows.flatMap(({ before, loads }) => [...before, ...loads]);

describe('the size of the display file', () => {
  it.each([100, 1000])('grows with the picture and not with the text: %i strokes take 16 bytes each', (count) => {
    const { displayFileBytes, displayListBytes } = report(strokes(count), VECTOR);
    expect(displayFileBytes).toBe(16 * count);
    expect(displayListBytes).toBe(report(strokes(1), VECTOR).displayListBytes);
  });

  it('is left out for displays that hold none', () => {
    expect(report(strokes(5))).not.toHaveProperty('displayFileBytes');
    expect(report(strokes(5), { ...VECTOR, vectorPreset: 'tek4014' })).not.toHaveProperty('displayFileBytes');
    expect(listing([showing(strokes(5))], 0, 0, 8)).toBeNull();
  });
});

describe('the listing', () => {
  const PROGRAM = 'LINE 10, 20, 30, 40\nLINE 30, 40, 50, 40\nCOLOR RED\nSPEED 0.5\nPOINT 7, 8\nRECT 1, 1, 5, 5';

  it('has a move only where the beam must go dark', () => {
    expect(textOf(showing(PROGRAM, VECTOR)).slice(0, 12)).toEqual([
      ...['LDXA 10', 'LDYAM 20', 'LDXA 30', 'LDYAL 40', 'LDXA 50', 'LDYAL 40'],
      ...['COLOR 170, 0, 0', 'SPEED 0.5', 'LDXA 7', 'LDYAP 8', 'LDXA 1', 'LDYAM 1'],
    ]);
  });

  it('is a program of the file’s own size, which draws the same strokes', () => {
    const machine = showing(PROGRAM, VECTOR);
    const again = showing(textOf(machine).join('\n'), VECTOR);
    expect(again.processor.program.bytes).toBe(machine.display.lastTotals.displayFileBytes);
    const drawnBy = ({ display }) => display.tube.wholePass.toArray().map(({ offsetNs, ...stroke }) => stroke);
    expect(drawnBy(again)).toEqual(drawnBy(machine));
  });

  it('marks the end point that the beam is going to, and turns to its page', () => {
    const machine = showing(strokes(40), VECTOR);
    const marked = new Set();
    machine.advanceTo(machine.nowNs + 20e6, {
      seesEachMovement: true,
      isEnough() {
        const { current, rows } = listing([machine], 0, null, 8);
        if (current === null) return false;
        const { x1, y1 } = machine.display.beam.movement;
        const { loads } = rows.find(({ index }) => index === current);
        expect(loads).toEqual([`LDXA ${x1}`, `LDYA${y1 === 10 ? 'M' : 'L'} ${y1}`]);
        marked.add(current);
        return false;
      },
    });
    expect(marked.size).toBe(80);
  });
});
