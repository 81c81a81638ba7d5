import { tokenize, tokenTypes } from 'css-tree/tokenizer';

/** Each level of brackets is read again by the level above it, so the depth is limited. */
const MAX_BRACKET_DEPTH = 12;

/** Splits a value into its words, numbers, commas and whole function calls. Comments are dropped. */
export function componentsOf(text: string): string[] {
  if (/^#?[\w-]+$/.test(text)) return [text];
  const components: string[] = [];
  let current = '';
  let [depth, deepest] = [0, 0];
  tokenize(text, (type, start, end) => {
    const isSpace = type === tokenTypes.WhiteSpace || type === tokenTypes.Comment;
    if (isSpace && depth === 0) return;
    current += isSpace ? ' ' : text.slice(start, end);
    if (type === tokenTypes.Function || type === tokenTypes.LeftParenthesis) deepest = Math.max(deepest, ++depth);
    if (type === tokenTypes.RightParenthesis && depth > 0) depth--;
    if (depth > 0) return;
    components.push(current);
    current = '';
  });
  // CSS closes any bracket that is still open at the end of a value.
  if (depth > 0) components.push(current + ')'.repeat(depth));
  return deepest > MAX_BRACKET_DEPTH ? [] : components;
}

/** Splits a value at the commas that are outside all brackets. */
export function commaListOf(text: string): string[] {
  const items: string[][] = [[]];
  for (const component of componentsOf(text)) {
    if (component === ',') items.push([]);
    else items[items.length - 1].push(component);
  }
  return items.map((item) => item.join(' '));
}

export interface FunctionCall {
  /** The name is in lower case, and is empty for plain brackets. */
  readonly name: string;
  readonly inside: string;
}

/** Reads a value that is exactly one function call, such as `rotate(4deg)`. */
export function functionCallOf(text: string): FunctionCall | undefined {
  const [, name, inside] = /^([\w-]*)\((.*)\)$/s.exec(text) ?? [];
  if (inside === undefined || componentsOf(text).length !== 1) return undefined;
  return { name: name.toLowerCase(), inside: inside.trim() };
}

export function unquoted(text: string): string {
  return text.replace(/^(["'])(.*)\1$/s, '$2');
}

/** Gives the address in a value that starts with `url(…)`. */
export function addressIn(text = ''): string | undefined {
  if (!/^url\(/i.test(text)) return undefined;
  return unquoted(functionCallOf(componentsOf(text)[0] ?? '')?.inside ?? '');
}

export const usesVariables = (text: string): boolean => /var\(/i.test(text);

/** Replaces every `var()`. The result is undefined if a variable has neither a value nor a fallback. */
export function substituteVariables(text: string, lookUp: (name: string) => string | undefined): string | undefined {
  if (!usesVariables(text)) return text;
  const components = componentsOf(text).map((component) => {
    const call = usesVariables(component) ? functionCallOf(component) : undefined;
    if (!call) return component;
    if (call.name !== 'var') {
      const inside = substituteVariables(call.inside, lookUp);
      return inside === undefined ? undefined : `${call.name}(${inside})`;
    }
    const [name, ...fallback] = commaListOf(call.inside);
    return lookUp(name) ?? (fallback.length > 0 ? substituteVariables(fallback.join(', '), lookUp) : undefined);
  });
  return components.includes(undefined) ? undefined : components.join(' ').trim();
}
