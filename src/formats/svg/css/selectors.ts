import { compile, type Options } from 'css-select';
import { parse, type Selector as Token } from 'css-what';
import type { ImportLog } from '../limits.ts';
import type { SvgElement } from '../xml.ts';

export interface Selector {
  /** A `use` shows a copy of its target, `treeRoot`, and a selector sees only what is in that copy. */
  readonly matches: (element: SvgElement, treeRoot: SvgElement | undefined) => boolean;
  readonly specificity: number;
  /** Only an element that has this among its `keysOf` can match. */
  readonly key: string;
}

type Node = SvgElement | string;

/** These depend on what the viewer does, so they match nothing in a still picture. */
const INTERACTIVE = ['focus', 'focus-within', 'focus-visible', 'target', 'host'];

/** Compiles selectors for one drawing. */
export class SelectorCompiler {
  /** Matching sees nothing above or beside this element. */
  private treeRoot?: SvgElement;
  private readonly options: Options<Node, SvgElement>;

  constructor(log: ImportLog) {
    const pseudos = {
      ...Object.fromEntries(INTERACTIVE.map((name) => [name, () => false])),
      // The built-in :root would also match the top of a copy that a `use` shows.
      root: ':outermost',
      outermost: ({ parent }: SvgElement) => parent === undefined,
    };
    const adapter = adapterFor((element) => (element === this.treeRoot ? undefined : element.parent), log);
    this.options = { xmlMode: true, relativeSelector: false, cacheResults: false, adapter, pseudos };
  }

  /** Compiles a list of selectors. The result is undefined if any of them cannot be read. */
  compile(text: string): Selector[] | undefined {
    try {
      // css-select has no namespaces, and the XML reader has already dropped the prefix of `xlink:href`.
      return parse(text.replace(/(?<!\w)(\*|\w+)\|(?![=|])/g, ''))
        .filter((tokens) => !tokens.some(({ type }) => type === 'pseudo-element'))
        .map((tokens) => this.selectorOf(tokens));
    } catch {
      // Both libraries report a selector that they cannot read by throwing a plain Error.
      return undefined;
    }
  }

  private selectorOf(tokens: Token[]): Selector {
    // These come first, because css-select reorders the tokens.
    const [specificity, key] = [specificityOf(tokens), keyOf(tokens)];
    const query = compile([tokens], this.options);
    const matches: Selector['matches'] = (element, treeRoot) => {
      this.treeRoot = treeRoot;
      return query(element);
    };
    return { specificity, key, matches };
  }
}

export function keysOf({ name, attributes }: SvgElement): Set<string> {
  const classes = attributes.get('class')?.split(/\s+/) ?? [];
  return new Set(['*', name, `#${attributes.get('id')}`, ...classes.map((className) => `.${className}`)]);
}

/** css-what turns `#a` and `.a` into tests of attributes, which differ from written ones only in `ignoreCase`. */
function shortFormOf(token: Token): string | undefined {
  if (token.type !== 'attribute' || token.ignoreCase !== 'quirks') return undefined;
  return `${token.name === 'id' ? '#' : '.'}${token.value}`;
}

function keyOf(tokens: Token[]): string {
  const lastCombinator = tokens.findLastIndex(({ type }) => !/^(tag|attribute|pseudo|universal)$/.test(type));
  const subject = tokens.slice(lastCombinator + 1);
  return subject.map(shortFormOf).find(Boolean) ?? subject.find((token) => token.type === 'tag')?.name ?? '*';
}

const [ID_WEIGHT, CLASS_WEIGHT, TAG_WEIGHT] = [1e6, 1e3, 1];

function specificityOf(tokens: Token[]): number {
  return tokens.reduce((total, token) => total + weightOf(token), 0);
}

function weightOf(token: Token): number {
  if (token.type === 'attribute') return shortFormOf(token)?.startsWith('#') ? ID_WEIGHT : CLASS_WEIGHT;
  if (token.type !== 'pseudo') return token.type === 'tag' ? TAG_WEIGHT : 0;
  if (token.name === 'where') return 0;
  return Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : CLASS_WEIGHT;
}

/** Shows our elements to css-select, and counts each step that it takes through them. */
function adapterFor(
  parentOf: (element: SvgElement) => SvgElement | undefined,
  log: ImportLog,
): Options<Node, SvgElement>['adapter'] {
  function counted<Value>(value: Value, steps = 0): Value {
    log.spend('style comparisons', 1 + steps);
    return value;
  }
  const countedList = (nodes: Node[]): Node[] => counted(nodes, nodes.length >> 4);
  const isTag = (node: Node): node is SvgElement => typeof node !== 'string';
  return {
    isTag,
    getName: ({ name }) => counted(name),
    getParent: (element) => counted(parentOf(element) ?? null),
    getChildren: (node) => countedList(isTag(node) ? node.content : []),
    getSiblings: (node) => countedList((isTag(node) && parentOf(node)?.content) || [node]),
    getText: (node) => (isTag(node) ? '' : node),
    getAttributeValue: ({ attributes }, name) =>
      counted(attributes.get(name), (attributes.get(name)?.length ?? 0) >> 3),
    hasAttrib: ({ attributes }, name) => counted(attributes.has(name)),
    removeSubsets: (nodes) => nodes,
  };
}
