import type { WriteOperation } from '../../../hardware/bus/commands.ts';
import { WRITE_OPERATIONS } from '../../../hardware/bus/commands.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import { rgbOf } from '../built-ins.ts';
import type { Statement } from '../statement.ts';

export const COLOUR_STATEMENTS: readonly Statement[] = [
  {
    name: 'COLOR',
    forms: ['c', 'r, g, b'],
    help: 'Sets the drawing colour: a table index, or the entry nearest a name such as RED or three guns of 0 to 255.',
    run(processor, numbers) {
      const [first, green, blue] = numbers;
      const value = numbers.length === 1 ? first : processor.drawing.table.nearest(rgbOf(first, green, blue));
      return processor.command({ kind: 'setColour', value });
    },
  },
  {
    name: 'LUT',
    forms: ['i, r, g, b'],
    help: 'Sets an entry of the lookup table. Guns run from 0 to 255, whatever the table’s width.',
    run: (processor, [index, red, green, blue]) =>
      processor.command({ kind: 'setTableEntry', index, colour: rgbOf(red, green, blue) }),
  },
  {
    name: 'CYCLE',
    forms: ['first, last', 'first, last, steps'],
    help: 'Rotates a range of table entries upward, by one or by the steps given. No pixel is written.',
    run(processor, [first, last, steps = 1]) {
      if (first > last) throw new InputError(`CYCLE goes from a lower entry to a higher, not ${first} to ${last}.`);
      return processor.command({ kind: 'cycleTable', first, last, steps });
    },
  },
  {
    name: 'OP',
    forms: [WRITE_OPERATIONS.join('|')],
    help: 'Sets how the drawing colour is combined with the pixel already there.',
    run: (processor, _, { keywords: [operation] }) =>
      processor.command({ kind: 'setOperation', operation: operation as WriteOperation }),
  },
  {
    name: 'MASK',
    forms: ['planes'],
    help: 'Lets drawing change only the planes whose bits are set: MASK 0b0011 is the lowest two.',
    run: (processor, [planes]) => processor.command({ kind: 'setPlaneMask', planes }),
  },
];
