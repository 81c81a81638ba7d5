/**
 * The processor's arithmetic unit. A formula is a list of steps for an accumulator and a stack:
 *
 *   20 + x * SIN(t)   is   load 20,  load x,  load t,  sin,  * stack,  + stack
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

/** Puts a formula's value into `results[index]`. */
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
    if (operator === 'load') {
      stack[depth++] = accumulator;
      accumulator = operand;
    } else if (operator === 'call') {
      // With the accumulator pushed, the arguments are the top of the stack.
      stack[depth] = accumulator;
      depth = (depth + 1 - operand) | 0;
      accumulator = +(step.routine as Routine)(processor, stack[depth], stack[depth + 1], stack[depth + 2]);
    } else if (operator === 'element') {
      accumulator = +(processor.arrays[operand][Math.floor(accumulator)] ?? 0);
    } else {
      accumulator = apply(operator, accumulator, operand);
    }
  }
  results[index] = accumulator;
}

/** The commonest operators come first. A unary one ignores `right`. */
function apply(operator: BinaryOperator | UnaryOperator, left: number, right: number): number {
  switch (operator) {
    case '+':
      return left + right;
    case '*':
      return left * right;
    case '-':
      return left - right;
    case '/':
      return left / right;
    case 'sin':
      return Math.sin(left);
    case 'cos':
      return Math.cos(left);
    case 'random':
      return randomAt(Math.floor(left));
    case '%':
      // It takes the divisor's sign, so that counting down wraps round as counting up does.
      return left - right * Math.floor(left / right);
    case 'negate':
      return -left;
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

function isTrue(operator: BinaryOperator, left: number, right: number): boolean {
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
