import type { AtrulePlain, CssNodePlain, RulePlain } from 'css-tree';
import parse from 'css-tree/parser';
import type { ImportLog } from '../limits.ts';
import { commaListOf } from './components.ts';
import { type Answer, allOf, isSupported, matchesMedia } from './conditions.ts';
import { type Declaration, declarationsOf } from './declarations.ts';
import { type Selector, SelectorCompiler } from './selectors.ts';

export interface Rule {
  readonly selector: Selector;
  readonly declarations: readonly Declaration[];
  /** The cascade layers are numbered as they first appear. A rule that is in none comes after them all. */
  readonly layer: number;
  readonly order: number;
}

/** This is what a rule takes from the rules that it is written inside. */
interface Scope {
  readonly selectors?: string;
  readonly applies: Answer;
  readonly layer: number;
  readonly depth: number;
}

const NO_LAYER = Number.MAX_SAFE_INTEGER;
const MAX_NESTING = 12;
const MAX_SELECTOR_CHARACTERS = 20_000;
const UNREADABLE_RULE = 'a style rule that is not understood';

/** Selectors and values stay as text, as each has a reader of its own. */
function parseNodes(css: string, context: 'stylesheet' | 'declarationList', log: ImportLog): CssNodePlain[] {
  const options = { context, parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };
  // css-tree splits the whole text into lines at every fault that it skips, so the faults are counted as work.
  const workPerFault = 200 + (css.length >> 5) + 4 * css.split('\n').length;
  const onParseError = (): void => log.spend('style comparisons', workPerFault);
  const tree = parse(css, { ...options, onParseError, list: false });
  return 'children' in tree ? (tree.children ?? []) : [];
}

const textOf = (node: CssNodePlain | null): string => (node?.type === 'Raw' ? node.value.trim() : '');

function declarationsIn(node: CssNodePlain): Declaration[] {
  if (node.type !== 'Declaration') return [];
  // css-tree gives the word after a "!" as it is written, unless it is exactly "important".
  if (typeof node.important === 'string' && node.important.toLowerCase() !== 'important') return [];
  return declarationsOf(node.property, textOf(node.value), Boolean(node.important));
}

export function parseStyleAttribute(css: string, log: ImportLog): Declaration[] {
  return parseNodes(css, 'declarationList', log).flatMap(declarationsIn);
}

/** Collects the rules of a drawing's style sheets, in order, with nested rules and conditions resolved. */
export class RuleReader {
  readonly rules: Rule[] = [];
  /** These are the names of the `@keyframes` rules, in lower case. */
  readonly animations = new Set<string>();
  private readonly layers = new Map<string, number>();
  private readonly compiler: SelectorCompiler;

  constructor(private readonly log: ImportLog) {
    this.compiler = new SelectorCompiler(log);
  }

  read(css: string, media: string): void {
    this.readBlock(parseNodes(css, 'stylesheet', this.log), {
      applies: matchesMedia(media),
      layer: NO_LAYER,
      depth: 0,
    });
  }

  private readBlock(nodes: CssNodePlain[], outer: Scope): void {
    if (outer.applies === false) return;
    if (outer.depth > MAX_NESTING) {
      this.log.leaveOut(UNREADABLE_RULE);
      return;
    }
    const scope = { ...outer, depth: outer.depth + 1 };
    this.add(nodes.flatMap(declarationsIn), scope);
    for (const node of nodes) {
      if (node.type === 'Rule') this.readRule(node, scope);
      else if (node.type === 'Atrule') this.readAtRule(node, scope);
      else if (scope.selectors) this.readUnparsed(node, scope);
    }
  }

  private readRule({ prelude, block }: RulePlain, scope: Scope): void {
    const written = textOf(prelude).replace(/\/\*.*?(\*\/|$)/gs, '');
    const outerCharacters = (scope.selectors?.length ?? 0) * written.split(/[&,]/).length;
    if (written.length + outerCharacters > MAX_SELECTOR_CHARACTERS) this.log.leaveOut(UNREADABLE_RULE);
    else this.readBlock(block.children, { ...scope, selectors: nested(written, scope.selectors) });
  }

  /** css-tree recognises a nested rule only if it starts with &. It gives any other as text, or as a declaration. */
  private readUnparsed(node: CssNodePlain, scope: Scope): void {
    const isProperty = node.type === 'Declaration' && !node.property.startsWith('--');
    const text = isProperty ? `${node.property}:${textOf(node.value)}` : textOf(node);
    if (!/^[^"']*\{/.test(text.replace(/\[[^[\]]*\]/g, ''))) return;
    this.log.spend('style comparisons', text.length);
    const [wrapper] = parseNodes(`*{&${text}}`, 'stylesheet', this.log);
    const [first, ...rest] = wrapper?.type === 'Rule' ? wrapper.block.children : [];
    if (first?.type !== 'Rule') return;
    this.readRule({ ...first, prelude: { type: 'Raw', value: textOf(first.prelude).slice(1) } }, scope);
    this.readBlock(rest, scope);
  }

  private readAtRule({ name, prelude, block }: AtrulePlain, scope: Scope): void {
    const [kind, text, children] = [name.toLowerCase(), textOf(prelude), block?.children ?? []];
    const readIf = (answer: Answer): void =>
      this.readBlock(children, { ...scope, applies: allOf([scope.applies, answer]) });
    if (kind === 'media') readIf(matchesMedia(text));
    else if (kind === 'supports') readIf(isSupported(text));
    else if (kind === 'container' || kind === 'scope') readIf(undefined);
    else if (kind.endsWith('keyframes')) this.animations.add(text.toLowerCase());
    else if (kind === 'property') this.log.leaveOut(UNREADABLE_RULE);
    // A sheet of fonts needs no warning of its own, as all text gets one.
    else if (kind === 'import' && !/font/i.test(text)) this.log.leaveOut('a style sheet in another file');
    else if (kind === 'layer') {
      const [layer] = commaListOf(text).map((layerName) => this.numberOfLayer(layerName));
      this.readBlock(children, { ...scope, layer: Math.min(layer, scope.layer) });
    }
  }

  private numberOfLayer(name: string): number {
    const number = this.layers.get(name) ?? this.layers.size;
    this.layers.set(name || ` ${number}`, number);
    return number;
  }

  private add(written: Declaration[], { selectors, applies, layer }: Scope): void {
    if (!selectors || written.length === 0) return;
    const loss = 'a style rule with a condition that is not supported';
    const declarations = applies ? written : written.map((declaration) => ({ ...declaration, loss }));
    this.log.spend('style comparisons', selectors.length);
    const compiled = this.compiler.compile(selectors);
    // A pseudo-class may be newer than css-select. Any other fault makes a browser drop the rule too.
    if (!compiled && /:[a-z]/i.test(selectors)) this.log.leaveOut(UNREADABLE_RULE);
    for (const selector of compiled ?? []) this.rules.push({ selector, declarations, layer, order: this.rules.length });
  }
}

/** Writes out the selectors of a nested rule in full. One without an & selects inside the outer rule's elements. */
function nested(selectors: string, outer: string | undefined): string {
  if (outer === undefined) return selectors;
  const complete = selectors.split(/,(?![^(]*\))/).map((one) => (one.includes('&') ? one : `& ${one}`));
  return complete.join(',').replaceAll('&', () => `:is(${outer})`);
}
