import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';
import { BUILT_INS } from '../../hardware/processor/built-ins.ts';
import { isCall, STATEMENTS } from '../../hardware/processor/instruction-table.ts';
import { DEFAULT_SETTINGS } from '../../hardware/settings.ts';
import { builtInHelp, type Help, keywordsOf, lastStatementOf, statementHelp } from './vocabulary.ts';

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
    info: () => card(statementHelp(name, isCall(statement)) as Help),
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

const LABEL = /^[ \t]*([\p{L}_][\p{L}\d_]*)[ \t]*:/gmu;
const VARIABLE = /^[ \t]*(?:(?:let|for)[ \t]+)?([\p{L}_][\p{L}\d_]*)[ \t]*[=[]/gimu;

function namesNear({ state, pos }: CompletionContext, pattern: RegExp): Completion[] {
  const text = state.sliceDoc(Math.max(0, pos - SEARCHED_CHARACTERS), pos + SEARCHED_CHARACTERS);
  return [...new Set(Array.from(text.matchAll(pattern), ([, name]) => name))].map((label) => ({ label, boost: 10 }));
}

/** @param before the statement, up to the word being typed */
function optionsAfter(before: string, context: CompletionContext): Completion[] {
  const name = /^\w*/.exec(before)?.[0].toUpperCase() ?? '';
  if (before === '') return STATEMENT_OPTIONS;
  if (name === 'JMP' || name === 'CALL') return namesNear(context, LABEL);
  if (name === 'MACHINE') return /\s$/.test(before) ? SETTING_OPTIONS : [];
  const keywords = keywordsOf(name).map((label) => ({ label, boost: 20 }));
  return [...keywords, ...namesNear(context, VARIABLE), ...BUILT_IN_OPTIONS];
}

function complete(context: CompletionContext): CompletionResult | null {
  const line = context.state.doc.lineAt(context.pos);
  if (line.length > LONGEST_HELPED_LINE) return null;
  const statement = lastStatementOf(line.text.slice(0, context.pos - line.from));
  const word = /[\p{L}\d_]*$/u.exec(statement ?? '')?.[0] ?? '';
  if (statement === null || /^\d/.test(word) || (word === '' && !context.explicit)) return null;
  const typed = word.toUpperCase();
  const all = optionsAfter(statement.slice(0, statement.length - word.length), context);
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
  const before = lastStatementOf(state.sliceDoc(line.from, word.from));
  const [name, after] = [state.sliceDoc(word.from, word.to), state.sliceDoc(word.to, line.to)];
  if (before === null || /^\s*[=:[]/.test(after)) return null;
  const help = before === '' ? statementHelp(name, after.startsWith('(')) : builtInHelp(name);
  return help ? { pos: word.from, end: word.to, above: true, create: () => ({ dom: card(help) }) } : null;
});

export const completion: Extension = [autocompletion({ override: [complete], icons: false }), helpOnPointing];
