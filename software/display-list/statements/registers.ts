import type { Work } from '../../../hardware/bus/work.ts';
import type { Machine } from '../../../hardware/machine.ts';
import type { Statement } from '../statement.ts';
import { coordinates } from './operands.ts';

/** Takes the pen to the X and Y registers: dark (M), plotting a point there (P) or drawing a line (L). */
export function movePen({ plotter, processor: { registers } }: Machine, action: string): Work {
  const { penX, penY, x, y } = registers;
  coordinates([x, y]);
  registers.penX = x;
  registers.penY = y;
  if (action === 'P') return plotter.point(x, y);
  return action === 'L' ? plotter.line(penX, penY, x, y) : undefined;
}

const ACTIONS = { '': '', M: ', then moves there dark', P: ', then plots a point', L: ', then draws a line there' };

function load(axis: 'x' | 'y', relative: boolean, action: string, actionHelp: string): Statement {
  const register = axis.toUpperCase();
  return {
    name: `LD${register}${relative ? 'R' : 'A'}${action}`,
    forms: ['n'],
    help: `${relative ? 'Adds n to' : 'Loads'} the ${register} register${actionHelp}.`,
    run(machine, [value]) {
      const { registers } = machine.processor;
      registers[axis] = value + (relative ? registers[axis] : 0);
      return action ? movePen(machine, action) : undefined;
    },
  };
}

export const REGISTER_STATEMENTS: readonly Statement[] = (['x', 'y'] as const).flatMap((axis) =>
  [false, true].flatMap((relative) =>
    Object.entries(ACTIONS).map(([action, help]) => load(axis, relative, action, help)),
  ),
);
