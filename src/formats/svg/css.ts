import type { Tally } from './limits.ts';
import type { SvgElement } from './xml.ts';

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important: boolean;
}

/** The tests that one element must pass, such as `rect`, `.a` and `[x="1"]`, or the combinator `>`. */
type Compound = readonly string[];

export interface Rule {
  /** The subject comes last. */
  readonly selector: readonly Compound[];
  /** Specificity, then order in the sheet. */
  readonly rank: number;
  readonly declarations: readonly Declaration[];
}

const MAX_SELECTOR_CHARACTERS = 500;
const SIMPLE_TEST = /\*|[.#]?[\w\u00a0-\uffff-]+|\[[\w:-]+(?:=[^\]]*)?\]|:root/g;

function withoutComments(css: string): string {
  return css.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, ' ');
}

export function parseDeclarations(css: string): Declaration[] {
  return withoutComments(css)
    .split(';')
    .filter((text) => text.includes(':'))
    .map((text) => {
      const colon = text.indexOf(':');
      const [value, priority] = text.slice(colon + 1).split('!');
      return { property: text.slice(0, colon).trim().toLowerCase(), value: value.trim(), important: Boolean(priority) };
    });
}

export function parseRules(css: string, tally: Tally): Rule[] {
  const rules: Rule[] = [];
  for (const { prelude, body } of blocksOf(withoutComments(css), tally)) {
    const declarations = parseDeclarations(body);
    for (const text of prelude.split(',')) {
      const selector = parseSelector(text);
      if (selector) rules.push({ selector, declarations, rank: specificityOf(selector) * 1e7 + rules.length });
      else tally.leaveOut('a style rule with a selector that is not understood');
    }
  }
  return rules;
}

/** The outermost `prelude { body }` blocks, without the at-rules. */
function* blocksOf(css: string, tally: Tally): Generator<{ prelude: string; body: string }> {
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opening = index;
    const closes = mark === '}' && depth > 0 && --depth === 0;
    if (depth > 0) continue;
    const prelude = css.slice(start, closes ? opening : index).trim();
    if (prelude.startsWith('@')) tally.leaveOut('a style rule that starts with @, such as a font or an animation');
    else if (closes) yield { prelude, body: css.slice(opening + 1, index) };
    start = index + 1;
  }
}

function parseSelector(text: string): Compound[] | undefined {
  if (text.length > MAX_SELECTOR_CHARACTERS) return undefined;
  const words = text.match(/>|(?:\[[^\]]*\]|[^\s>])+/g) ?? [];
  const compounds = words.map((word) => (word === '>' ? [word] : (word.match(SIMPLE_TEST) ?? [])));
  const understood = words.length > 0 && compounds.every((tests, index) => tests.join('') === words[index]);
  return understood ? compounds : undefined;
}

function specificityOf(selector: Compound[]): number {
  const weightOf = (test: string): number =>
    /^[*>]/.test(test) ? 0 : test[0] === '#' ? 1e4 : /^[.[:]/.test(test) ? 100 : 1;
  return selector.flat().reduce((sum, test) => sum + weightOf(test), 0);
}

export function classesOf(element: SvgElement): string[] {
  return element.attributes.get('class')?.split(/\s+/) ?? [];
}

/** Whether `element` fits the selector up to and including its compound number `last`. */
export function matches(selector: Rule['selector'], last: number, element: SvgElement, tally: Tally): boolean {
  tally.spend('style comparisons', selector[last].length + ((element.attributes.get('class')?.length ?? 0) >> 3));
  if (!selector[last].every((test) => passes(element, test))) return false;
  if (last === 0) return true;
  if (selector[last - 1][0] === '>') {
    return last > 1 && element.parent !== undefined && matches(selector, last - 2, element.parent, tally);
  }
  for (let ancestor = element.parent; ancestor; ancestor = ancestor.parent) {
    if (matches(selector, last - 1, ancestor, tally)) return true;
  }
  return false;
}

function passes(element: SvgElement, test: string): boolean {
  if (test[0] === '.') return classesOf(element).includes(test.slice(1));
  if (test[0] === '#') return element.attributes.get('id') === test.slice(1);
  if (test === ':root') return element.parent === undefined;
  if (test[0] !== '[') return test === '*' || test === element.name;
  const [name, value] = test.slice(1, -1).split('=');
  return value === undefined
    ? element.attributes.has(name)
    : element.attributes.get(name) === value.replace(/["']/g, '');
}
