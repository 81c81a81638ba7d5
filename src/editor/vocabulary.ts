/** What the editor knows of the language. All of it comes from the instruction table. */
import { BUILT_INS } from '../../hardware/processor/built-ins.ts';
import { STATEMENTS, syntaxOf } from '../../hardware/processor/instruction-table.ts';

export interface Help {
  readonly syntax: readonly string[];
  readonly help: string;
}

/** The words that a statement takes as operands, such as OP's XOR. */
export function keywordsOf(name: string): string[] {
  const operands = STATEMENTS.get(name)?.forms.flatMap((form) => form.split(', ')) ?? [];
  return [
    ...new Set(operands.filter((operand) => /^[A-Z][A-Z\d|-]+$/.test(operand)).flatMap((each) => each.split('|'))),
  ];
}

/** @param isCall whether a bracket follows, which makes `line` the graphics.h call and not LINE */
export function statementHelp(word: string, isCall: boolean): Help | undefined {
  const [plain, call] = [STATEMENTS.get(word.toUpperCase()), STATEMENTS.get(word.toLowerCase())];
  const statement = isCall ? (call ?? plain) : (plain ?? call);
  return statement && { syntax: syntaxOf(statement), help: statement.help };
}

export function builtInHelp(word: string): Help | undefined {
  const builtIn = BUILT_INS.get(word.toUpperCase());
  if (!builtIn) return undefined;
  const { name, parameters, help } = builtIn;
  return { syntax: [parameters.length > 0 ? `${name}(${parameters.join(', ')})` : name], help };
}

/** The last statement on a line so far: past its label, a THEN, or earlier calls. Null inside a comment or a string. */
export function lastStatementOf(text: string): string | null {
  const code = text.replace(/"[^"]*"/g, '0').replace(/^(\s*\w+\s*\([^;]*\)\s*;)+/, '');
  if (/[;"]|\/\//.test(code)) return null;
  return code
    .replace(/^\s*[\p{L}\d_]+\s*:/u, '')
    .replace(/^.*\bthen\s/i, '')
    .trimStart();
}

/** Help for the statement that a line holds. */
export function lineHelp(text: string): Help | undefined {
  const [, word, mark] = /^\s*(?:[\p{L}\d_]+\s*:\s*)?(\w+)(\(|\s*[=[])?/u.exec(text) ?? [];
  return word === undefined ? undefined : statementHelp(mark && mark !== '(' ? 'LET' : word, mark === '(');
}
