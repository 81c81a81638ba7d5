/**
 * The processor's arithmetic unit. A formula is a list of steps for an accumulator and a stack:
 *
 *   20 - x * SIN(t)   is   load 20,  load t,  sin,  * x,  - stack
 *
 * One loop works through the steps. It keeps every number in a register or a typed array, whereas a tree of closures
 * would allocate each fraction that it returned.
 */
import { randomAt } from '../common/random.ts';
import type { DisplayProcessor } from './display-processor.ts';

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '^' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';
export type UnaryOperator = 'negate' | 'sin' | 'cos' | 'sqrt' | 'abs' | 'floor' | 'random';
/** A function of up to three numbers, which may read the machine but must not change it. */
export type Routine = (processor: DisplayProcessor, first: number, second: number, third: number) => number;

/** Where a step's operand is, if it is not in the slot of a variable. */
export const IN_STEP = -1;
export const ON_STACK = -2;
/** No formula may load more values than this. */
export const STACK_DEPTH = 2000;

export interface Step {
  /** `load` pushes the accumulator before it replaces it. `element` and `call` take their last operand from it. */
  readonly operator: BinaryOperator | UnaryOperator | 'load' | 'element' | 'call';
  /** The slot of the variable that is the operand, or `IN_STEP` or `ON_STACK`. */
  readonly source: number;
  /** The operand itself. For `element` it is the array's slot, and for `call` the number of arguments. */
  readonly value: number;
  readonly routine: Routine | null;
}

export type Formula = readonly Step[];

/** It holds nothing between one formula and the next, so all processors share it. A call reads three past its top. */
const stack = new Float64Array(STACK_DEPTH + 3);

/** Puts a formula's value into `results[index]`. The commonest operators are in the loop itself, to spare a call. */
export function calculate(formula: Formula, processor: DisplayProcessor, results: number[], index: number): void {
  const { variables } = processor;
  let accumulator = 0;
  let depth = 0;
  for (let at = 0; at < formula.length; at++) {
    const step = formula[at];
    const { operator, source } = step;
    let operand = source >= 0 ? variables[source] : step.value;
    if (source === ON_STACK) {
      // The stack has the left operand, and the accumulator the right one.
      operand = accumulator;
      accumulator = stack[--depth];
    }
    switch (operator) {
      case 'load':
        stack[depth++] = accumulator;
        accumulator = operand;
        break;
      case '+':
        accumulator += operand;
        break;
      case '*':
        accumulator *= operand;
        break;
      case '-':
        accumulator -= operand;
        break;
      case '/':
        accumulator /= operand;
        break;
      case 'sin':
        accumulator = Math.sin(accumulator);
        break;
      case 'cos':
        accumulator = Math.cos(accumulator);
        break;
      case 'random':
        accumulator = randomAt(Math.floor(accumulator));
        break;
      case '%':
        // It takes the divisor's sign, so that counting down wraps round as counting up does.
        accumulator -= operand * Math.floor(accumulator / operand);
        break;
      case 'call':
        // With the accumulator pushed, the arguments are the top of the stack.
        stack[depth] = accumulator;
        depth = (depth + 1 - operand) | 0;
        accumulator = +(step.routine as Routine)(processor, stack[depth], stack[depth + 1], stack[depth + 2]);
        break;
      case 'element':
        accumulator = +(processor.arrays[operand][Math.floor(accumulator)] ?? 0);
        break;
      case 'negate':
        accumulator = -accumulator;
        break;
      default:
        accumulator = applyRarer(operator, accumulator, operand);
    }
  }
  results[index] = accumulator;
}

/** A unary operator ignores `right`. */
function applyRarer(operator: Step['operator'], left: number, right: number): number {
  switch (operator) {
    case 'floor':
      return Math.floor(left);
    case 'abs':
      return Math.abs(left);
    case 'sqrt':
      return Math.sqrt(left);
    case '^':
      return left ** right;
    default:
      return isTrue(operator, left, right) ? 1 : 0;
  }
}

function isTrue(operator: Step['operator'], left: number, right: number): boolean {
  switch (operator) {
    case '<':
      return left < right;
    case '>':
      return left > right;
    case '=':
      return left === right;
    case '!=':
      return left !== right;
    case '<=':
      return left <= right;
    case '>=':
      return left >= right;
    case 'and':
      return left !== 0 && right !== 0;
    default:
      return left !== 0 || right !== 0;
  }
}
