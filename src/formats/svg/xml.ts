import { DOMParser, type Element, type Node, ParseError } from '@xmldom/xmldom';
import { InputError, type Place } from '../../../hardware/common/input-error.ts';
import { MAX_SVG_CHARACTERS, MAX_SVG_DEPTH, SVG_LIMITS } from './limits.ts';

/** An element of another namespace, such as an editor's own, has the name `foreign` and no content. */
export interface SvgElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: (SvgElement | string)[];
  readonly parent?: SvgElement;
  readonly place: Place;
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

/** Markup copied out of a web page or an editor uses these prefixes without declaring them. */
const USUAL_PREFIXES = { xlink: 'http://www.w3.org/1999/xlink', inkscape: 'inkscape', sodipodi: 'sodipodi' };

export function parseSvg(text: string): SvgElement {
  refuseOversize(text.length);
  const root = parseXml(expandEntities(text));
  if (root.localName !== 'svg') {
    throw new InputError(`This is not an SVG drawing: it starts with <${root.nodeName.slice(0, 40)}>.`, placeOf(root));
  }
  return convert(root, undefined, 1);
}

export function childrenOf(element: SvgElement): SvgElement[] {
  return element.content.filter((child) => typeof child !== 'string');
}

export function descendantsOf(element: SvgElement, found: SvgElement[] = []): SvgElement[] {
  found.push(element);
  for (const child of childrenOf(element)) descendantsOf(child, found);
  return found;
}

export function textOf({ content }: SvgElement): string {
  return content.map((part) => (typeof part === 'string' ? part : textOf(part))).join('');
}

function refuseOversize(characters: number): void {
  if (characters <= MAX_SVG_CHARACTERS) return;
  throw new InputError(`This drawing is too large: the limit is ${MAX_SVG_CHARACTERS / 1e6} million characters.`);
}

/** Illustrator names its namespaces and styles as entities. Only literal ones expand, once; none is fetched. */
function expandEntities(text: string): string {
  const declarations = text.matchAll(/<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g);
  const entities = new Map([...declarations].map(([, name, double, single]) => [name, double ?? single]));
  let characters = text.length;
  return text.replace(/&([\w.-]+);/g, (reference, name: string) => {
    const value = entities.get(name) ?? reference;
    characters += value.length - reference.length;
    refuseOversize(characters);
    return value;
  });
}

function parseXml(text: string): Element {
  refuseDeepOrCrowded(text);
  // A declaration after a blank line is an XML error, but a harmless one. Blanking it keeps the line numbers.
  const body = text.replace(/<\?xml\s[^<>]*\?>/i, (declaration) => declaration.replace(/./g, ' '));
  try {
    const parser = new DOMParser({ xmlns: USUAL_PREFIXES, onError: () => undefined });
    return parser.parseFromString(body, 'text/xml').documentElement as Element;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const cause = error.message.split('\n')[0].slice(0, 160);
    throw new InputError(`This SVG is not well-formed XML: ${cause}`, placeOf(error.locator ?? {}));
  }
}

/** Counts tags ahead of the parser, which would first build the whole tree. */
function refuseDeepOrCrowded(text: string): void {
  let elements = 0;
  let depth = 0;
  for (const [tag] of text.matchAll(/<[a-z]|<\/|\/>/gi)) {
    const opens = !tag.includes('/');
    depth += opens ? 1 : -1;
    if (opens) elements++;
    if (depth > 10 * MAX_SVG_DEPTH) throw tooDeep();
    if (elements > SVG_LIMITS.elements) {
      throw new InputError(`This drawing has more than ${SVG_LIMITS.elements.toLocaleString('en')} elements.`);
    }
  }
}

export function tooDeep(place?: Place): InputError {
  return new InputError(`This drawing nests its elements more than ${MAX_SVG_DEPTH} deep.`, place);
}

function placeOf({ lineNumber, columnNumber }: Pick<Node, 'lineNumber' | 'columnNumber'>): Place {
  return { line: lineNumber || 1, column: columnNumber || 1 };
}

function convert(source: Element, parent: SvgElement | undefined, depth: number): SvgElement {
  const place = placeOf(source);
  if (depth > MAX_SVG_DEPTH) throw tooDeep(place);
  const attributes = new Map<string, string>();
  for (const { name, localName, value } of source.attributes) {
    // A plain `href` takes precedence over `xlink:href`.
    if (localName !== 'href') attributes.set(name, value);
    else if (name === 'href' || !attributes.has('href')) attributes.set('href', value);
  }
  const element: SvgElement = { name: source.localName ?? '', attributes, content: [], parent, place };
  for (let child = source.firstChild; child; child = child.nextSibling) {
    const isText = child.nodeType === child.TEXT_NODE || child.nodeType === child.CDATA_SECTION_NODE;
    if (isText) element.content.push(child.nodeValue ?? '');
    if (child.nodeType !== child.ELEMENT_NODE) continue;
    const isSvg = (child.namespaceURI || SVG_NAMESPACE) === SVG_NAMESPACE;
    const foreign = { name: 'foreign', attributes: NO_ATTRIBUTES, content: [], parent: element, place };
    element.content.push(isSvg ? convert(child as Element, element, depth + 1) : foreign);
  }
  return element;
}
