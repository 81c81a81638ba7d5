/** The assembler turns a display list's text into instructions, or into errors with their places. */

import type { Diagnostic } from '../../hardware/bus/diagnostics.ts';
import { InputError, orRefusal, type Place } from '../../hardware/common/input-error.ts';
import { didYouMean } from '../../hardware/common/suggest.ts';
import type { Expression } from '../../hardware/processor/display-list.ts';
import { type Settings, settingFromText } from '../../hardware/settings.ts';
import { adviceForC, diagnoseC } from './c-programs.ts';
import { ExpressionParser, type Names } from './expressions.ts';
import { isCall, STATEMENTS } from './instruction-table.ts';
import { LINE_END, MAX_LINE_CHARACTERS } from './lexer.ts';
import { markListClosers } from './list-closers.ts';
import { type OperandList, readOperands } from './operand-lists.ts';
import { collectNames } from './program-outline.ts';
import type { Instruction, Program, Statement } from './statement.ts';
import { ELSE, ENDIF, FOR, IF, LET, MACHINE, NEXT } from './statements/control.ts';
import { describe, type Token, Tokens } from './tokens.ts';

export const MAX_PROGRAM_CHARACTERS = 20_000_000;
export const MAX_PROGRAM_LINES = 500_000;
export { MAX_LINE_CHARACTERS };
/** The number is limited because each array may grow to 800 KB. */
export const MAX_ARRAYS = 200;
const MAX_ERRORS = 20;
/** An instruction takes one instruction time for each group of this many operands and operators. */
const TERMS_PER_CYCLE = 16;
const NONE: readonly never[] = Object.freeze([]);

type Assembly = { program: Program; errors?: undefined } | { program?: undefined; errors: Diagnostic[] };

export function assemble(source: string): Assembly {
  const refuse = (message: string): Assembly => ({ errors: [{ severity: 'error', message, line: 1, column: 1 }] });
  if (source.length > MAX_PROGRAM_CHARACTERS) {
    return refuse(`A program may have ${MAX_PROGRAM_CHARACTERS.toLocaleString('en')} characters at most.`);
  }
  const lines = source.replace(/^\ufeff/, '').split(LINE_END, MAX_PROGRAM_LINES + 1);
  if (lines.length > MAX_PROGRAM_LINES) {
    return refuse(`A program may have ${MAX_PROGRAM_LINES.toLocaleString('en')} lines at most.`);
  }
  const assembly = new Assembler(lines).run();
  const cProgram = assembly.errors && diagnoseC(lines);
  return cProgram ? { errors: [cProgram] } : assembly;
}

class Assembler {
  private readonly instructions: Instruction[] = [];
  private readonly errors: Diagnostic[] = [];
  private readonly labels = new Map<string, number>();
  private readonly jumps: [Instruction, Token][] = [];
  private readonly openBlocks: Instruction[] = [];
  private readonly names: Names;
  private readonly settings: Partial<Settings> = {};
  private slots: number;
  private bytes = 0;

  constructor(private readonly lines: readonly string[]) {
    this.names = collectNames(lines);
    this.slots = this.names.variables.size;
  }

  run(): Assembly {
    const { instructions, errors, names } = this;
    for (let index = 0; index < this.lines.length && errors.length < MAX_ERRORS; index++) {
      try {
        this.line(this.lines[index], index + 1);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.report(adviceForC(this.lines[index]) ?? error.message, error.place ?? { line: index + 1, column: 1 });
      }
    }
    // A line with an error may have held a label or a block end. Linking would then report the same mistake again.
    if (errors.length === 0) this.link();
    if (errors.length > 0) return { errors };
    markListClosers(instructions);
    const { slots, settings, bytes } = this;
    const [variableNames, arrayNames] = [[...names.variables.keys()], [...names.arrays.keys()]];
    const lineCount = this.lines.length;
    const program = { instructions, variableNames, arrayNames, slots, settings, bytes, lineCount, reads: names.reads };
    return { program: Object.freeze(program) };
  }

  private report(message: string, { line, column }: Place): void {
    if (this.errors.length < MAX_ERRORS) this.errors.push({ severity: 'error', message, line, column });
  }

  private line(text: string, lineNumber: number): void {
    if (text.length > MAX_LINE_CHARACTERS) {
      throw new InputError(`A line may have ${MAX_LINE_CHARACTERS.toLocaleString('en')} characters at most.`);
    }
    const tokens = new Tokens(text, lineNumber);
    while (!tokens.atStatementEnd) {
      if (tokens.next.role === 'label') this.label(tokens);
      else if (!this.statement(tokens)) return;
    }
  }

  private label(tokens: Tokens): void {
    const name = tokens.take();
    if (this.labels.has(name.text)) tokens.fail(`The label ${describe(name)} is defined twice.`, name);
    this.labels.set(name.text, this.instructions.length);
    tokens.take();
  }

  /** Assembles one statement, and returns whether another may follow on the line. */
  private statement(tokens: Tokens, isConditional = false): boolean {
    const name = tokens.next;
    const parser = new ExpressionParser(tokens, this.names);
    if (name.kind !== 'word') tokens.fail(`Expected a statement, but found ${describe(name)}.`);
    const statement = STATEMENTS.get(name.statement);
    if (!statement) {
      const call = STATEMENTS.get(name.text.toLowerCase());
      const advice = call ? ` Write ${call.name}(${call.forms[0]});` : didYouMean(name.text, STATEMENTS.keys());
      return tokens.fail(`${describe(name)} is not a statement.${advice}`);
    }
    if (isCall(statement)) return this.call(tokens, parser, statement);
    if (isConditional && [FOR, NEXT, IF, ELSE, ENDIF, MACHINE].includes(statement)) {
      tokens.fail(`${statement.name} cannot follow THEN. Put it on a line of its own, between IF and ENDIF.`);
    }
    if (statement === MACHINE) return this.machine(tokens);
    // The word LET may be left out, and then the statement begins with its variable.
    if (name.role === 'name') tokens.take();
    if (statement === IF) return this.condition(tokens, parser, name);
    if (statement === LET || statement === FOR) this.assignment(tokens, parser, statement, name);
    else if (statement === NEXT) this.endLoop(tokens, name);
    else if (statement === ELSE || statement === ENDIF) this.endBranch(tokens, statement, name);
    else this.emit(statement, name, readOperands(tokens, parser, statement, name), parser.terms);
    if (!tokens.atStatementEnd) tokens.fail(`Expected the end of the statement, but found ${describe(tokens.next)}.`);
    return false;
  }

  private call(tokens: Tokens, parser: ExpressionParser, statement: Statement): boolean {
    const name = tokens.take();
    tokens.take();
    this.emit(statement, name, readOperands(tokens, parser, statement, name), parser.terms);
    tokens.expect(')', `to close ${statement.name}(`);
    if (!tokens.atStatementEnd) tokens.fail(`Expected ; after the call, but found ${describe(tokens.next)}.`);
    tokens.skip(';');
    return true;
  }

  private assignment(tokens: Tokens, parser: ExpressionParser, statement: Statement, place: Token): void {
    const name = tokens.take();
    if (name.kind !== 'word') tokens.fail(`Expected a variable’s name, but found ${describe(name)}.`, name);
    const operands: Expression[] = [];
    const isArray = statement === LET && tokens.skip('[');
    if (isArray) {
      operands.push(parser.parse());
      tokens.expect(']', 'to close the index');
    }
    tokens.expect('=', `after ${describe(name)}`);
    operands.push(parser.parse());
    if (statement === FOR) {
      tokens.expect('TO', 'and the last value');
      operands.push(parser.parse());
      if (tokens.skip('STEP')) operands.push(parser.parse());
    }
    const slot = (isArray ? this.names.arrays : this.names.variables).get(name.text) as number;
    if (isArray && slot >= MAX_ARRAYS) tokens.fail(`A program may have ${MAX_ARRAYS} arrays at most.`, name);
    const instruction = this.emit(statement, place, { operands }, parser.terms);
    instruction.slot = slot;
    if (statement === FOR) this.openBlocks.push(instruction);
    // Until its NEXT is met, a FOR's target is the top of its own loop.
    instruction.target = this.instructions.length;
  }

  private condition(tokens: Tokens, parser: ExpressionParser, place: Token): boolean {
    const instruction = this.emit(IF, place, { operands: [parser.parse()] }, parser.terms);
    if (!tokens.atStatementEnd) tokens.expect('THEN', 'after the condition');
    if (tokens.atStatementEnd) {
      this.openBlocks.push(instruction);
      return false;
    }
    const moreMayFollow = this.statement(tokens, true);
    instruction.target = this.instructions.length;
    return moreMayFollow;
  }

  private closeBlock(tokens: Tokens, closer: Token, openers: readonly Statement[]): Instruction | undefined {
    const opener = this.openBlocks.at(-1);
    if (opener && openers.includes(opener.statement)) return this.openBlocks.pop();
    if (this.errors.length > 0) return undefined;
    const unclosed = opener ? `: the ${opener.statement.name} on line ${opener.line} is still open` : '';
    return tokens.fail(`${closer.text} has no ${openers[0].name} to match${unclosed}.`, closer);
  }

  private endLoop(tokens: Tokens, place: Token): void {
    const name = tokens.next.kind === 'word' ? tokens.take() : undefined;
    const loop = this.closeBlock(tokens, place, [FOR]);
    if (!loop) return;
    if (name && this.errors.length === 0 && this.names.variables.get(name.text) !== loop.slot) {
      tokens.fail(`This NEXT ends the FOR on line ${loop.line}, which does not count ${describe(name)}.`, name);
    }
    Object.assign(this.emit(NEXT, place, {}, 0), { slot: this.slots, target: loop.target });
    this.slots += 2;
    loop.target = this.instructions.length;
  }

  private endBranch(tokens: Tokens, statement: Statement, place: Token): void {
    const branch = this.closeBlock(tokens, place, statement === ELSE ? [IF] : [IF, ELSE]);
    if (!branch) return;
    if (statement === ELSE) this.openBlocks.push(this.emit(ELSE, place, {}, 0));
    branch.target = this.instructions.length;
  }

  private machine(tokens: Tokens): false {
    tokens.take();
    while (!tokens.atStatementEnd) {
      if (tokens.skip(',')) continue;
      const name = tokens.take();
      const value = tokens.skip('=') && !tokens.sees(',') ? tokens.take().text : '';
      const setting = orRefusal(() => settingFromText(name.text, value));
      if (setting instanceof InputError) tokens.fail(setting.message, name);
      Object.assign(this.settings, setting);
    }
    return false;
  }

  private emit(statement: Statement, { line, column }: Place, list: Partial<OperandList>, terms: number): Instruction {
    const { operands = NONE, label } = list;
    const strings = list.strings?.length ? list.strings : NONE;
    const keywords: readonly string[] = list.keywords?.length ? list.keywords : NONE;
    const cycles = Math.max(1, Math.ceil(terms / TERMS_PER_CYCLE));
    const instruction = {
      statement,
      line,
      column,
      operands,
      strings,
      keywords,
      cycles,
      target: 0,
      slot: 0,
      closesList: false,
    };
    this.instructions.push(instruction);
    this.bytes += 2 + 2 * terms + strings.join('').length;
    if (label) this.jumps.push([instruction, label]);
    if (keywords.includes('TYPED')) this.names.reads.add('TYPED');
    return instruction;
  }

  private link(): void {
    for (const block of this.openBlocks) {
      this.report(`This ${block.statement.name} has no ${block.statement === FOR ? 'NEXT' : 'ENDIF'}.`, block);
    }
    for (const [instruction, label] of this.jumps) {
      const address = this.labels.get(label.text);
      if (address !== undefined) instruction.target = address;
      else if (this.errors.length < MAX_ERRORS) {
        this.report(`There is no label ${describe(label)}.${didYouMean(label.text, this.labels.keys())}`, label);
      }
    }
  }
}
