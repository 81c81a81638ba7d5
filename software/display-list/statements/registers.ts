import type { Work } from '../../../hardware/bus/work.ts';
import type { DisplayProcessor } from '../../../hardware/processor/display-processor.ts';
import type { Statement } from '../statement.ts';
import { coordinates } from './operands.ts';

/** Goes to the X and Y registers: dark (M), plotting a point there (P) or drawing a line (L). */
export function goToRegisters(processor: DisplayProcessor, action: string): Work {
  const [x, y] = coordinates([processor.x, processor.y]);
  return processor.command({ kind: action === 'P' ? 'pointTo' : action === 'L' ? 'lineTo' : 'moveTo', x, y });
}

const ACTIONS = { '': '', M: ', then moves there dark', P: ', then plots a point', L: ', then draws a line there' };

function load(axis: 'x' | 'y', relative: boolean, action: string, actionHelp: string): Statement {
  const register = axis.toUpperCase();
  return {
    name: `LD${register}${relative ? 'R' : 'A'}${action}`,
    forms: ['n'],
    help: `${relative ? 'Adds n to' : 'Loads'} the ${register} register${actionHelp}.`,
    run(processor, [value]) {
      processor[axis] = value + (relative ? processor[axis] : 0);
      return action ? goToRegisters(processor, action) : undefined;
    },
  };
}

export const REGISTER_STATEMENTS: readonly Statement[] = (['x', 'y'] as const).flatMap((axis) =>
  [false, true].flatMap((relative) =>
    Object.entries(ACTIONS).map(([action, help]) => load(axis, relative, action, help)),
  ),
);
