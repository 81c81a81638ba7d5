import { InputError } from '../../../hardware/common/input-error.ts';
import { roundHalfUp } from '../../../hardware/common/units.ts';
import type { Machine } from '../../../hardware/machine.ts';
import { WRITE_OPERATIONS, type WriteOperation } from '../../../hardware/memory/frame-buffer.ts';
import { rgbOf } from '../built-ins.ts';
import type { Statement } from '../statement.ts';
import { pixelValue } from './operands.ts';

/** Lets the beam read the table as it was up to this instant. False, with a warning, where there is no table. */
function openTable({ table, processor, display }: Machine): boolean {
  if (table.isDirect) processor.warn(`With ${table.planes} planes colour is direct: there is no table to change.`);
  else if (display.kind === 'raster') display.scanBefore(processor.nowNs);
  return !table.isDirect;
}

export const COLOUR_STATEMENTS: readonly Statement[] = [
  {
    name: 'COLOR',
    forms: ['c', 'r, g, b'],
    help: 'Sets the drawing colour: a table index, or the entry nearest a name such as RED or three guns of 0 to 255.',
    run(machine, numbers) {
      const [first, green, blue] = numbers;
      machine.processor.registers.colour =
        numbers.length === 1 ? pixelValue(machine, first) : machine.table.nearest(rgbOf(first, green, blue));
    },
  },
  {
    name: 'LUT',
    forms: ['i, r, g, b'],
    help: 'Sets an entry of the lookup table. Guns run from 0 to 255, whatever the table’s width.',
    run(machine, [index, red, green, blue]) {
      if (openTable(machine)) machine.table.set(pixelValue(machine, index), rgbOf(red, green, blue));
    },
  },
  {
    name: 'CYCLE',
    forms: ['first, last', 'first, last, steps'],
    help: 'Rotates a range of table entries upward, by one or by the steps given. No pixel is written.',
    run(machine, [first, last, steps = 1]) {
      if (first > last) throw new InputError(`CYCLE goes from a lower entry to a higher, not ${first} to ${last}.`);
      if (!openTable(machine)) return;
      const entries = machine.table.colours.length;
      if (first < 0 || last >= entries) machine.processor.warn(`The table has only entries 0 to ${entries - 1}.`);
      machine.table.cycle(Math.max(0, roundHalfUp(first)), Math.max(0, roundHalfUp(last)), roundHalfUp(steps));
    },
  },
  {
    name: 'OP',
    forms: [WRITE_OPERATIONS.join('|')],
    help: 'Sets how the drawing colour is combined with the pixel already there.',
    run({ processor, display }, _, { keywords: [operation] }) {
      processor.registers.operation = operation as WriteOperation;
      if (display.kind === 'vector' && operation !== 'COPY') {
        processor.warn(`A vector display has no pixels to ${operation} with: its light can only add.`);
      }
    },
  },
  {
    name: 'MASK',
    forms: ['planes'],
    help: 'Lets drawing change only the planes whose bits are set: MASK 0b0011 is the lowest two.',
    run({ frameBuffer, processor, display }, [planes]) {
      frameBuffer.writeMask = roundHalfUp(planes) & frameBuffer.allPlanes;
      if (display.kind === 'vector') processor.warn('A vector display has no planes to mask.');
    },
  },
];
