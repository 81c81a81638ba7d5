import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { DEFAULT_SETTINGS } from '../../../hardware/settings.ts';
import { BUILT_INS } from '../../../software/display-list/built-ins.ts';
import { isCall, STATEMENTS } from '../../../software/display-list/instruction-table.ts';
import { lexLine, type Token } from '../../../software/display-list/lexer.ts';
import { tokensOf } from '../../../software/display-list/program-outline.ts';
import { builtInHelp, type Help, keywordsOf, statementHelp, tokenHelp } from './vocabulary.ts';

/** Names are looked for this far each side of the cursor, so that typing in a long drawing stays quick. */
const SEARCHED_CHARACTERS = 50_000;
const LONGEST_HELPED_LINE = 2000;

function card({ syntax, help }: Help): HTMLElement {
  const element = Object.assign(document.createElement('div'), { className: 'editor-card' });
  element.append(Object.assign(document.createElement('code'), { textContent: syntax.join('\n') }), help);
  return element;
}

const STATEMENT_OPTIONS = [...STATEMENTS.values()].map((statement): Completion => {
  const { name, forms } = statement;
  return {
    label: name,
    detail: isCall(statement) ? `(${forms[0]})` : forms[0],
    apply: name + (isCall(statement) ? '(' : forms[0] && ' '),
    boost: isCall(statement) || /^LD[XY]/.test(name) ? -10 : 0,
    info: () => card(statementHelp(name) as Help),
  };
});

const BUILT_IN_OPTIONS = [...BUILT_INS.values()].map(
  ({ name, parameters }): Completion => ({
    label: name,
    detail: parameters.length > 0 ? `(${parameters.join(', ')})` : undefined,
    apply: parameters.length > 0 ? `${name}(` : name,
    info: () => card(builtInHelp(name) as Help),
  }),
);

const SETTING_OPTIONS = Object.entries(DEFAULT_SETTINGS)
  .filter(([, value]) => !Array.isArray(value))
  .map(
    ([label, value]): Completion => ({ label, apply: `${label}=`, detail: value === null ? undefined : `=${value}` }),
  );

function namesNear({ state, pos }: CompletionContext, role: 'label' | 'assigned'): Completion[] {
  const { doc } = state;
  // Starting inside a line could mean starting inside its comment.
  const from = pos > SEARCHED_CHARACTERS ? doc.lineAt(pos - SEARCHED_CHARACTERS).to : 0;
  const tokens = [...tokensOf(state.sliceDoc(from, pos + SEARCHED_CHARACTERS))];
  const names = tokens.filter((token) => token.kind === 'word' && token.role === role).map(({ source }) => source);
  return [...new Set(names)].map((label) => ({ label, boost: 10 }));
}

function optionsFor({ role, statement, spaceBefore }: Token, context: CompletionContext): Completion[] {
  if (role === 'name') return STATEMENT_OPTIONS;
  if (statement === 'JMP' || statement === 'CALL') return namesNear(context, 'label');
  if (statement === 'MACHINE') return spaceBefore ? SETTING_OPTIONS : [];
  const keywords = keywordsOf(statement).map((label) => ({ label, boost: 20 }));
  return [...keywords, ...namesNear(context, 'assigned'), ...BUILT_IN_OPTIONS];
}

/** Returns the word that one more letter would be part of. There is none in a comment, a string or a number. */
function wordBeingTyped(beforeCursor: string): Token | undefined {
  const [last, end] = lexLine(`${beforeCursor}z`).slice(-2);
  return end?.kind === 'end' && last.kind === 'word' ? last : undefined;
}

function complete(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  if (line.length > LONGEST_HELPED_LINE) return null;
  const token = wordBeingTyped(line.text.slice(0, context.pos - line.from));
  const word = token?.source.slice(0, -1) ?? '';
  if (!token || (word === '' && !context.explicit)) return null;
  const typed = word.toUpperCase();
  const all = optionsFor(token, context);
  const options = all.filter(({ label }) => label.toUpperCase().startsWith(typed));
  // Once a name is whole, Enter must start a new line, and not swap the name for a longer one.
  const isWhole =
    options.some(({ label }) => label.toUpperCase() === typed) || /^(TO|STEP|THEN|AND|OR|NOT)$/.test(typed);
  if (isWhole && !context.explicit) return null;
  options.sort((a, b) => (b.boost ?? 0) - (a.boost ?? 0) || a.label.length - b.label.length);
  return { from: context.pos - word.length, options, filter: false, getMatch: () => [0, word.length] };
}

const helpOnPointing = hoverTooltip(({ state }, position) => {
  const [word, line] = [state.wordAt(position), state.doc.lineAt(position)];
  if (!word || line.length > LONGEST_HELPED_LINE) return null;
  const token = lexLine(line.text).find(({ column }) => line.from + column - 1 === word.from);
  const help = token && tokenHelp(token);
  return help ? { pos: word.from, end: word.to, above: true, create: () => ({ dom: card(help) }) } : null;
});

export const completion: Extension = [autocompletion({ override: [complete], icons: false }), helpOnPointing];
