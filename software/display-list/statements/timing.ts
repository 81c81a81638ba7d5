import { UNTIL_REFRESH } from '../../../hardware/bus/work.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import { roundHalfUp } from '../../../hardware/common/units.ts';
import type { Statement } from '../statement.ts';

export const TIMING_STATEMENTS: readonly Statement[] = [
  {
    name: 'WAIT',
    forms: [''],
    help: 'Sleeps until the next refresh. On a raster that is the start of the vertical blanking.',
    run: () => UNTIL_REFRESH,
  },
  {
    name: 'WAITLINE',
    forms: ['y'],
    help: 'Sleeps until the horizontal blanking just before the beam scans row y.',
    run(processor, [row]) {
      const y = roundHalfUp(row);
      const { height } = processor.drawing.mode;
      if (y < 0 || y >= height) {
        throw new InputError(`The beam never reaches row ${y}: rows run from 0 to ${height - 1}.`);
      }
      return processor.command({ kind: 'waitForRow', y });
    },
  },
  {
    name: 'PAGE',
    forms: ['n'],
    help: 'Draws into page 0 or page 1. Page 0 is on show at first.',
    run(processor, [page]) {
      if (page !== 0 && page !== 1) throw new InputError(`There are pages 0 and 1, and no page ${page}.`);
      return processor.command({ kind: 'setDrawPage', page });
    },
  },
  {
    name: 'SWAP',
    forms: [''],
    help: 'Sleeps until the next refresh, shows the page just drawn, and goes on drawing in the other.',
    run: (processor) => processor.command({ kind: 'swapPages' }),
  },
  {
    name: 'SPEED',
    forms: ['share'],
    help: 'Slows a vector beam to a share, from 0.01 to 1, of its writing speed. A slower stroke is brighter.',
    run(processor, [share]) {
      if (share < 0.01 || share > 1) throw new InputError(`SPEED runs from 0.01 to 1, not ${share}.`);
      return processor.command({ kind: 'setBeamSpeed', share });
    },
  },
  {
    name: 'ITEM',
    forms: ['n'],
    help: 'Numbers what is drawn next, for the light pen to pick. Without it an item is its line number.',
    run: (processor, [item]) => processor.command({ kind: 'setItem', item }),
  },
];
