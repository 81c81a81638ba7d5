/** Expressions, parsed by precedence climbing straight into closures. No text of the user's is ever run as code. */

import { didYouMean } from '../../hardware/common/suggest.ts';
import type { Expression, Formula } from '../../hardware/processor/display-list.ts';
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
/** Bounds the depth of a long chain such as a + b + c + …, which nests when it is evaluated. */
export const MAX_EXPRESSION_TERMS = 2000;

type Combine = (left: Formula, right: Formula) => Formula;
const OR: Combine = (a, b) => (processor) => Number(a(processor) !== 0 || b(processor) !== 0);
const AND: Combine = (a, b) => (processor) => Number(a(processor) !== 0 && b(processor) !== 0);
const EQUAL: Combine = (a, b) => (processor) => Number(a(processor) === b(processor));
const UNEQUAL: Combine = (a, b) => (processor) => Number(a(processor) !== b(processor));
/** Takes the divisor's sign, so that counting down wraps round as counting up does. */
const modulo = (value: number, divisor: number): number => value - divisor * Math.floor(value / divisor);

const NOT_PRECEDENCE = 3;
const SIGN_PRECEDENCE = 7;
const OPERATORS = new Map<string, [precedence: number, combine: Combine]>([
  ['OR', [1, OR]],
  ['||', [1, OR]],
  ['AND', [2, AND]],
  ['&&', [2, AND]],
  ['=', [4, EQUAL]],
  ['==', [4, EQUAL]],
  ['!=', [4, UNEQUAL]],
  ['<>', [4, UNEQUAL]],
  ['<', [4, (a, b) => (processor) => Number(a(processor) < b(processor))]],
  ['<=', [4, (a, b) => (processor) => Number(a(processor) <= b(processor))]],
  ['>', [4, (a, b) => (processor) => Number(a(processor) > b(processor))]],
  ['>=', [4, (a, b) => (processor) => Number(a(processor) >= b(processor))]],
  ['+', [5, (a, b) => (processor) => a(processor) + b(processor)]],
  ['-', [5, (a, b) => (processor) => a(processor) - b(processor)]],
  ['*', [6, (a, b) => (processor) => a(processor) * b(processor)]],
  ['/', [6, (a, b) => (processor) => a(processor) / b(processor)]],
  ['%', [6, (a, b) => (processor) => modulo(a(processor), b(processor))]],
  ['^', [8, (a, b) => (processor) => a(processor) ** b(processor)]],
]);

const formulaOf = (expression: Expression): Formula => (typeof expression === 'number' ? () => expression : expression);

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

  private operation(lowest: number, signStartsOperand: boolean): Expression {
    const { tokens } = this;
    if (++this.depth > MAX_EXPRESSION_DEPTH) tokens.fail(`This is nested more than ${MAX_EXPRESSION_DEPTH} deep.`);
    let left = this.operand(signStartsOperand);
    for (;;) {
      const operator = tokens.next.kind === 'string' ? undefined : OPERATORS.get(tokens.next.text);
      if (!operator || operator[0] < lowest || (signStartsOperand && this.seesSign())) break;
      const [precedence, combine] = operator;
      const groupsRightward = tokens.take().text === '^';
      this.terms++;
      const right = this.operation(precedence + (groupsRightward ? 0 : 1), signStartsOperand);
      left = combine(formulaOf(left), formulaOf(right));
    }
    this.depth--;
    return left;
  }

  private seesSign(): boolean {
    const { tokens } = this;
    return (tokens.sees('-') || tokens.sees('+')) && tokens.next.spaceBefore && /^\S/.test(tokens.following);
  }

  private operand(signStartsOperand: boolean): Expression {
    const { tokens } = this;
    if (++this.terms - this.termsBefore > MAX_EXPRESSION_TERMS) {
      tokens.fail(`This expression has more than ${MAX_EXPRESSION_TERMS} terms.`);
    }
    if (tokens.next.kind === 'number') return Number(tokens.take().text);
    if (tokens.skip('+')) return this.operation(SIGN_PRECEDENCE, signStartsOperand);
    if (tokens.skip('-')) {
      const value = this.operation(SIGN_PRECEDENCE, signStartsOperand);
      return typeof value === 'number' ? -value : (processor) => -value(processor);
    }
    if (tokens.skip('NOT') || tokens.skip('!')) {
      return EQUAL(formulaOf(this.operation(NOT_PRECEDENCE, signStartsOperand)), () => 0);
    }
    if (tokens.skip('(')) return this.enclosed(')');
    if (tokens.next.kind === 'word') return this.named(tokens.take());
    return tokens.fail(`Expected a number or a name, but found ${describe(tokens.next)}.`);
  }

  private enclosed(bracket: string): Expression {
    const inner = this.operation(0, false);
    this.tokens.expect(bracket, 'to close the bracket');
    return inner;
  }

  private named(word: Token): Expression {
    const { tokens, names } = this;
    const array = names.arrays.get(word.text);
    if (array !== undefined && tokens.skip('[')) {
      const index = formulaOf(this.enclosed(']'));
      return (processor) => processor.arrays[array][Math.floor(index(processor))] ?? 0;
    }
    const builtIn = BUILT_INS.get(word.text);
    const slot = names.variables.get(word.text);
    if (builtIn && slot === undefined) names.reads.add(builtIn.name);
    if (builtIn && builtIn.parameters.length > 0 && tokens.skip('(')) return this.call(builtIn, word);
    if (slot !== undefined) return (processor) => processor.variables[slot];
    if (builtIn?.parameters.length === 0) return (processor) => builtIn.evaluate(processor, 0, 0, 0);
    if (builtIn) tokens.fail(`${word.source} needs brackets: ${builtIn.name}(${builtIn.parameters.join(', ')}).`, word);
    if (array !== undefined) tokens.fail(`${word.source} is an array, and needs an index in [ ].`, word);
    const advice = didYouMean(word.text, [...names.variables.keys(), ...names.arrays.keys(), ...BUILT_INS.keys()]);
    return tokens.fail(`${describe(word)} has no value.${advice || ' Give it one with LET.'}`, word);
  }

  private call({ name, parameters, evaluate }: BuiltIn, word: Token): Formula {
    const values = [this.operation(0, false)];
    while (this.tokens.skip(',')) values.push(this.operation(0, false));
    this.tokens.expect(')', `to close ${name}(`);
    if (values.length !== parameters.length) this.tokens.fail(`${name} takes (${parameters.join(', ')}).`, word);
    const [first, second, third] = [values[0], values[1] ?? 0, values[2] ?? 0].map(formulaOf);
    if (values.length === 1) return (processor) => evaluate(processor, first(processor), 0, 0);
    return (processor) => evaluate(processor, first(processor), second(processor), third(processor));
  }
}
