import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { BUILT_INS } from '../../hardware/processor/built-ins.ts';
import { INSTRUCTION_TABLE, STATEMENTS } from '../../hardware/processor/instruction-table.ts';
import { keywordsOf } from './vocabulary.ts';

const CONTROL = new Set(INSTRUCTION_TABLE.Control.map(({ name }) => name));
const JOINING_WORDS = new Set(['TO', 'STEP', 'THEN', 'AND', 'OR', 'NOT']);

interface LineState {
  /** The statement being read, or null before its name. */
  statement: string | null;
  /** After a graphics.h call, a semicolon ends the statement and starts no comment. */
  isCall: boolean;
}

function word(stream: StringStream, state: LineState): string {
  const name = stream.current().toUpperCase();
  if (state.statement === null) {
    if (stream.match(/^\s*:/)) return 'labelName';
    const isAssigned = stream.match(/^\s*[=[]/, false);
    state.statement = isAssigned ? 'LET' : name;
    state.isCall = STATEMENTS.has(name.toLowerCase()) && Boolean(stream.match(/^\s*\(/, false));
    if (isAssigned || !(state.isCall || STATEMENTS.has(name))) return 'variableName';
    return CONTROL.has(name) ? 'controlKeyword' : 'keyword';
  }
  if (state.statement === 'JMP' || state.statement === 'CALL') return 'labelName';
  if (keywordsOf(state.statement).includes(name) || BUILT_INS.has(name)) return 'atom';
  if (name === 'THEN') state.statement = null;
  return JOINING_WORDS.has(name) ? 'controlKeyword' : 'variableName';
}

function token(stream: StringStream, state: LineState): string | null {
  if (stream.sol()) Object.assign(state, { statement: null, isCall: false });
  if (stream.eatSpace()) return null;
  if (state.isCall && stream.eat(';')) {
    Object.assign(state, { statement: null, isCall: false });
    return 'operator';
  }
  if (stream.match(/^(;|\/\/).*/)) return 'comment';
  if (stream.match(/^("(\\.|[^"\\])*"|["“”„«][^"“”»]*["“”»]?|['‘’][^'‘’]*['‘’]?)/)) return 'string';
  if (state.statement === 'MACHINE' && stream.match(/^[^\s=,;]+/))
    return stream.match(/^\s*=/, false) ? 'variableName' : 'number';
  if (stream.match(/^(0x[\da-f]+|0b[01]+|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)/i)) return 'number';
  if (stream.match(/^[\p{L}_][\p{L}\d_]*/u)) return word(stream, state);
  stream.next();
  return 'operator';
}

const language = StreamLanguage.define<LineState>({
  startState: () => ({ statement: null, isCall: false }),
  token,
  languageData: { commentTokens: { line: ';' }, indentOnInput: /^\s*(next|endif|else)$/i },
});

const OPENS_BLOCK = /^\s*(for\s|else\b|if\s(?!.*\bthen\s+[^\s;]))/i;

const indentation = indentService.of((context, position) => {
  const { doc } = context.state;
  const here = context.lineAt(position, 1);
  const above =
    context.simulatedBreak === position ? context.lineAt(position, -1) : doc.lineAt(Math.max(0, here.from - 1));
  const steps = Number(OPENS_BLOCK.test(above.text)) - Number(/^\s*(next|endif|else)\b/i.test(here.text));
  return Math.max(0, above.text.search(/\S|$/) + steps * context.unit);
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: 'code-statement' },
  { tag: tags.controlKeyword, class: 'code-control' },
  { tag: tags.labelName, class: 'code-label' },
  { tag: tags.atom, class: 'code-built-in' },
  { tag: tags.number, class: 'code-number' },
  { tag: tags.string, class: 'code-string' },
  { tag: tags.comment, class: 'code-comment' },
  { tag: tags.operator, class: 'code-operator' },
]);

export const highlighting: Extension = [language, indentation, syntaxHighlighting(colours)];
