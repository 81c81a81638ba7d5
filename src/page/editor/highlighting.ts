import {
  HighlightStyle,
  indentService,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { BUILT_INS } from '../../../software/display-list/built-ins.ts';
import { INSTRUCTION_TABLE, STATEMENTS } from '../../../software/display-list/instruction-table.ts';
import { endsLine, isSymbol, lexLine, type Token } from '../../../software/display-list/lexer.ts';
import { blocksClosedBy, blocksOpenedBy, keywordsOf } from './vocabulary.ts';

const CONTROL = new Set(INSTRUCTION_TABLE.Control.map(({ name }) => name));
const JOINING_WORDS = new Set(['TO', 'STEP', 'THEN', 'AND', 'OR', 'NOT']);

/** CodeMirror colours no more of a line than this. */
const COLOURED_CHARACTERS = 10_000;

interface LineState {
  tokens: readonly Token[];
  /** This is the index in `tokens` of the next one to be coloured. */
  index: number;
}

function styleOfWord({ text, role, statement }: Token, next: Token): string {
  if (role === 'name' && STATEMENTS.has(statement)) return CONTROL.has(statement) ? 'controlKeyword' : 'keyword';
  if (role === 'name' || role === 'assigned') return 'variableName';
  if (statement === 'JMP' || statement === 'CALL') return 'labelName';
  if (statement === 'MACHINE') return isSymbol(next, '=') ? 'variableName' : 'number';
  if (keywordsOf(statement).includes(text) || BUILT_INS.has(text)) return 'atom';
  return JOINING_WORDS.has(text) ? 'controlKeyword' : 'variableName';
}

function styleOf(token: Token, next: Token): string | null {
  if (token.role === 'label') return 'labelName';
  if (token.kind === 'word') return styleOfWord(token, next);
  if (token.kind === 'symbol') return 'operator';
  return token.kind === 'invalid' || token.kind === 'end' ? null : token.kind;
}

function token(stream: StringStream, state: LineState): string | null {
  if (stream.sol()) Object.assign(state, { tokens: lexLine(stream.string.slice(0, COLOURED_CHARACTERS)), index: 0 });
  const here = state.tokens[state.index];
  if (stream.pos < here.column - 1) {
    stream.pos = here.column - 1;
    return null;
  }
  stream.pos = endsLine(here) ? stream.string.length : stream.pos + here.source.length;
  return styleOf(here, state.tokens[++state.index]);
}

const language = StreamLanguage.define<LineState>({
  startState: () => ({ tokens: [], index: 0 }),
  copyState: (state) => ({ ...state }),
  token,
  languageData: { commentTokens: { line: ';' }, indentOnInput: /^\s*(next|endif|else)$/i },
});

const indentation = indentService.of((context, position) => {
  const { doc } = context.state;
  const here = context.lineAt(position, 1);
  const above =
    context.simulatedBreak === position ? context.lineAt(position, -1) : doc.lineAt(Math.max(0, here.from - 1));
  const steps = blocksOpenedBy(above.text) - blocksClosedBy(here.text);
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
