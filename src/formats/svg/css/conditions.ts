import { commaListOf, componentsOf, functionCallOf } from './components.ts';
import { declarationsOf } from './declarations.ts';
import { PROPERTIES } from './properties.ts';

/** An answer is undefined if it depends on something that we do not know, such as the width of a window. */
export type Answer = boolean | undefined;

/** Media queries are answered for a colour screen with a browser's default settings. */
const MEDIA_FEATURES = new Map(
  Object.entries({
    'prefers-color-scheme': 'light',
    'prefers-contrast': 'no-preference',
    'prefers-reduced-motion': 'no-preference',
    'forced-colors': 'none',
    'color-gamut': 'srgb',
  }),
);

export function allOf(answers: Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

const not = (answer: Answer): Answer => (answer === undefined ? undefined : !answer);
const anyOf = (answers: Answer[]): Answer => not(allOf(answers.map(not)));

export function matchesMedia(queries: string): Answer {
  return anyOf(commaListOf(queries.toLowerCase()).map((query) => evaluate(query, hasMediaFeature)));
}

export function isSupported(condition: string): Answer {
  return evaluate(condition.toLowerCase(), (property, value) => {
    const [declaration] = declarationsOf(property, value, false);
    if (declaration) return declaration.loss ? undefined : true;
    return PROPERTIES.has(property) ? false : undefined;
  });
}

function hasMediaFeature(name: string, value: string): Answer {
  const ours = MEDIA_FEATURES.get(name);
  return ours === undefined ? undefined : ours === value;
}

function evaluate(condition: string, test: (name: string, value: string) => Answer): Answer {
  const parts = componentsOf(condition);
  if (parts[0] === 'not') return not(evaluate(parts.slice(1).join(' '), test));
  const answers = parts
    .filter((part) => !/^(and|or|only)$/.test(part))
    .map((part) => {
      const call = functionCallOf(part);
      if (!call) return part === 'all' || part === 'screen';
      if (call.name !== '') return undefined;
      if (/^(\(|not\b)/.test(call.inside)) return evaluate(call.inside, test);
      const [name, ...value] = call.inside.split(':');
      return test(name.trim(), value.join(':').trim());
    });
  return parts.includes('or') ? anyOf(answers) : allOf(answers);
}
