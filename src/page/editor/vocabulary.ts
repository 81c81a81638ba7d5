/** This file describes the language to the editor. Everything comes from the instruction table and the lexer. */
import { BUILT_INS } from '../../../software/display-list/built-ins.ts';
import { STATEMENTS, syntaxOf } from '../../../software/display-list/instruction-table.ts';
import { lexLine, type Token } from '../../../software/display-list/lexer.ts';

export interface Help {
  readonly syntax: readonly string[];
  readonly help: string;
}

/** Returns the words that a statement takes as operands, such as OP's XOR. */
export function keywordsOf(name: string): string[] {
  const operands = STATEMENTS.get(name)?.forms.flatMap((form) => form.split(', ')) ?? [];
  return [
    ...new Set(operands.filter((operand) => /^[A-Z][A-Z\d|-]+$/.test(operand)).flatMap((each) => each.split('|'))),
  ];
}

/** `name` is as the lexer gives it. A call's name finds its help even before its bracket has been typed. */
export function statementHelp(name: string): Help | undefined {
  const statement = STATEMENTS.get(name) ?? STATEMENTS.get(name.toLowerCase());
  return statement && { syntax: syntaxOf(statement), help: statement.help };
}

export function builtInHelp(word: string): Help | undefined {
  const builtIn = BUILT_INS.get(word.toUpperCase());
  if (!builtIn) return undefined;
  const { name, parameters, help } = builtIn;
  return { syntax: [parameters.length > 0 ? `${name}(${parameters.join(', ')})` : name], help };
}

/** Only the start of a line is read, because this runs at each key press and a drawing's lines can be very long. */
const firstTokensOf = (text: string): Token[] => lexLine(text.slice(0, 2000));

/** Returns help for the first statement on a line. */
export function lineHelp(text: string): Help | undefined {
  const first = firstTokensOf(text).find(({ statement }) => statement !== '');
  return first && statementHelp(first.statement);
}

/** Returns help for a statement's name or a built-in name. */
export function tokenHelp({ kind, role, text, statement }: Token): Help | undefined {
  if (role === 'name') return statementHelp(statement);
  return kind === 'word' && role === 'other' && statement !== 'MACHINE' ? builtInHelp(text) : undefined;
}

/** Returns 1 for a line that opens an indented block, and otherwise 0. */
export function blocksOpenedBy(text: string): number {
  const last = firstTokensOf(text).findLast(({ role }) => role === 'name' || role === 'assigned');
  return Number(['FOR', 'IF', 'ELSE'].includes(last?.statement ?? ''));
}

/** Returns 1 for a line that ends a block, and otherwise 0. */
export function blocksClosedBy(text: string): number {
  return Number(['NEXT', 'ENDIF', 'ELSE'].includes(firstTokensOf(text)[0].statement));
}
