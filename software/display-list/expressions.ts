/** Parses expressions, by precedence climbing, into steps for the arithmetic unit. No user's text is ever run as code. */

import { didYouMean } from '../../hardware/common/suggest.ts';
import type { Expression } from '../../hardware/processor/display-list.ts';
import { type BinaryOperator, IN_STEP, ON_STACK, STACK_DEPTH, type Step } from '../../hardware/processor/formula.ts';
import { BUILT_INS, type BuiltIn } from './built-ins.ts';
import { describe, type Token, type Tokens } from './tokens.ts';

/** The slot of each variable and each array that the program assigns. */
export interface Names {
  readonly variables: ReadonlyMap<string, number>;
  readonly arrays: ReadonlyMap<string, number>;
  /** Collects the built-in names that are read. */
  readonly reads: Set<string>;
}

export const MAX_EXPRESSION_DEPTH = 200;
/** Each term loads one value at most, so the arithmetic unit's stack cannot overflow. */
export const MAX_EXPRESSION_TERMS = STACK_DEPTH;

const NOT_PRECEDENCE = 3;
const SIGN_PRECEDENCE = 7;
const OPERATORS = new Map<string, [precedence: number, operator: BinaryOperator]>([
  ['OR', [1, 'or']],
  ['||', [1, 'or']],
  ['AND', [2, 'and']],
  ['&&', [2, 'and']],
  ['=', [4, '=']],
  ['==', [4, '=']],
  ['!=', [4, '!=']],
  ['<>', [4, '!=']],
  ['<', [4, '<']],
  ['<=', [4, '<=']],
  ['>', [4, '>']],
  ['>=', [4, '>=']],
  ['+', [5, '+']],
  ['-', [5, '-']],
  ['*', [6, '*']],
  ['/', [6, '/']],
  ['%', [6, '%']],
  ['^', [8, '^']],
]);

/** An expression while it is being read. Its steps belong to the parser, which adds to them in place. */
type Parsed = number | Step[];

function step(operator: Step['operator'], value = 0, source = IN_STEP, routine: Step['routine'] = null): Step {
  return { operator, source, value, routine };
}

const stepsOf = (parsed: Parsed): Step[] => (typeof parsed === 'number' ? [step('load', parsed)] : parsed);

function followedBy(parsed: Parsed, ...more: Step[]): Step[] {
  const steps = stepsOf(parsed);
  steps.push(...more);
  return steps;
}

const isSingleLoad = (steps: readonly Step[]): boolean => steps.length === 1 && steps[0].operator === 'load';

/**
 * A right operand that is only a constant or a variable goes into the operator's own step, and needs no stack.
 * So does such a left operand of + or *, because swapping their operands never changes the result.
 */
function combine(left: Parsed, operator: BinaryOperator, right: Parsed): Step[] {
  const [first, second] = [stepsOf(left), stepsOf(right)];
  if (isSingleLoad(second)) return followedBy(first, step(operator, second[0].value, second[0].source));
  const canSwap = operator === '+' || operator === '*';
  if (canSwap && isSingleLoad(first)) return followedBy(second, step(operator, first[0].value, first[0].source));
  return followedBy(first, ...second, step(operator, 0, ON_STACK));
}

function callOf({ evaluate }: BuiltIn, values: readonly Parsed[]): Step[] {
  const last = typeof evaluate === 'string' ? step(evaluate) : step('call', values.length, IN_STEP, evaluate);
  return [...values.flatMap(stepsOf), last];
}

export class ExpressionParser {
  /** Operands and operators read so far: the measure of an instruction's length. */
  terms = 0;
  private termsBefore = 0;
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly names: Names,
  ) {}

  /** With `signStartsOperand`, `10 -5` is two operands, while `10 - 5` and `10-5` are one. */
  parse(signStartsOperand = false): Expression {
    this.termsBefore = this.terms;
    return this.operation(0, signStartsOperand);
  }

  private operation(lowest: number, signStartsOperand: boolean): Parsed {
    const { tokens } = this;
    if (++this.depth > MAX_EXPRESSION_DEPTH) tokens.fail(`This is nested more than ${MAX_EXPRESSION_DEPTH} deep.`);
    let left = this.operand(signStartsOperand);
    for (;;) {
      const operator = tokens.next.kind === 'string' ? undefined : OPERATORS.get(tokens.next.text);
      if (!operator || operator[0] < lowest || (signStartsOperand && this.seesSign())) break;
      const [precedence, name] = operator;
      const groupsRightward = tokens.take().text === '^';
      this.terms++;
      const right = this.operation(precedence + (groupsRightward ? 0 : 1), signStartsOperand);
      left = combine(left, name, right);
    }
    this.depth--;
    return left;
  }

  private seesSign(): boolean {
    const { tokens } = this;
    return (tokens.sees('-') || tokens.sees('+')) && tokens.next.spaceBefore && /^\S/.test(tokens.following);
  }

  private operand(signStartsOperand: boolean): Parsed {
    const { tokens } = this;
    if (++this.terms - this.termsBefore > MAX_EXPRESSION_TERMS) {
      tokens.fail(`This expression has more than ${MAX_EXPRESSION_TERMS} terms.`);
    }
    if (tokens.next.kind === 'number') return Number(tokens.take().text);
    if (tokens.skip('+')) return this.operation(SIGN_PRECEDENCE, signStartsOperand);
    if (tokens.skip('-')) {
      const value = this.operation(SIGN_PRECEDENCE, signStartsOperand);
      return typeof value === 'number' ? -value : followedBy(value, step('negate'));
    }
    if (tokens.skip('NOT') || tokens.skip('!')) {
      return combine(this.operation(NOT_PRECEDENCE, signStartsOperand), '=', 0);
    }
    if (tokens.skip('(')) return this.enclosed(')');
    if (tokens.next.kind === 'word') return this.named(tokens.take());
    return tokens.fail(`Expected a number or a name, but found ${describe(tokens.next)}.`);
  }

  private enclosed(bracket: string): Parsed {
    const inner = this.operation(0, false);
    this.tokens.expect(bracket, 'to close the bracket');
    return inner;
  }

  private named(word: Token): Parsed {
    const { tokens, names } = this;
    const array = names.arrays.get(word.text);
    if (array !== undefined && tokens.skip('[')) return followedBy(this.enclosed(']'), step('element', array));
    const builtIn = BUILT_INS.get(word.text);
    const slot = names.variables.get(word.text);
    if (builtIn && slot === undefined) names.reads.add(builtIn.name);
    if (builtIn && builtIn.parameters.length > 0 && tokens.skip('(')) return this.call(builtIn, word);
    if (slot !== undefined) return [step('load', 0, slot)];
    if (builtIn?.parameters.length === 0) return callOf(builtIn, []);
    if (builtIn) tokens.fail(`${word.source} needs brackets: ${builtIn.name}(${builtIn.parameters.join(', ')}).`, word);
    if (array !== undefined) tokens.fail(`${word.source} is an array, and needs an index in [ ].`, word);
    const advice = didYouMean(word.text, [...names.variables.keys(), ...names.arrays.keys(), ...BUILT_INS.keys()]);
    return tokens.fail(`${describe(word)} has no value.${advice || ' Give it one with LET.'}`, word);
  }

  private call(builtIn: BuiltIn, word: Token): Parsed {
    const { name, parameters } = builtIn;
    const values = [this.operation(0, false)];
    while (this.tokens.skip(',')) values.push(this.operation(0, false));
    this.tokens.expect(')', `to close ${name}(`);
    if (values.length !== parameters.length) this.tokens.fail(`${name} takes (${parameters.join(', ')}).`, word);
    return callOf(builtIn, values);
  }
}
