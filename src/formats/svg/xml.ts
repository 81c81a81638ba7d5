import { DOMParser, type Element, type Node, ParseError } from '@xmldom/xmldom';
import { InputError, type Place } from '../../../hardware/input-error.ts';
import { MAX_SVG_CHARACTERS, MAX_SVG_DEPTH, SVG_LIMITS } from './limits.ts';

/** An element of the SVG namespace. Editors' own elements are dropped as the file is read. */
export interface SvgElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: (SvgElement | string)[];
  readonly parent?: SvgElement;
  readonly place: Place;
}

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
  for (const { name, localName, value } of source.attributes)
    attributes.set(localName === 'href' ? 'href' : name, value);
  const element: SvgElement = { name: source.localName ?? '', attributes, content: [], parent, place };
  for (let child = source.firstChild; child; child = child.nextSibling) {
    const isText = child.nodeType === child.TEXT_NODE || child.nodeType === child.CDATA_SECTION_NODE;
    const isSvg = child.nodeType === child.ELEMENT_NODE && (child.namespaceURI || SVG_NAMESPACE) === SVG_NAMESPACE;
    if (isText) element.content.push(child.nodeValue ?? '');
    if (isSvg) element.content.push(convert(child as Element, element, depth + 1));
  }
  return element;
}
