import { parseColour } from './colour.ts';
import { addressIn, componentsOf, functionCallOf } from './components.ts';
import { parseLength, parseNumber, withoutFontUnits } from './quantities.ts';
import { parseOrigin, parseSingleTransform, parseTransform } from './transforms.ts';

type Check = (text: string) => boolean;

interface Property {
  readonly isInherited: boolean;
  /** A value that fails this check is ignored, so that the value before it in the cascade stays. */
  readonly accepts: Check;
  /** This is true if an attribute of the same name sets the property. */
  readonly hasAttribute: boolean;
}

const UNIT_BOX = { x: 0, y: 0, width: 1, height: 1 };

function keywords(list: string): Check {
  const allowed = new Set(list.split(/\s+/));
  return (text) => allowed.has(text);
}

function either(...checks: Check[]): Check {
  return (text) => checks.some((check) => check(text));
}

function listOf(check: Check): Check {
  return (text) => componentsOf(text).every((item) => item === ',' || check(item));
}

const anything: Check = () => true;
const none = keywords('none');
const colour: Check = (text) => parseColour(text) !== undefined;
const number: Check = (text) => parseNumber(text) !== undefined;
const length: Check = (text) => parseLength(text, 1) !== undefined;
const size: Check = (text) => length(text) && !text.startsWith('-');
const address: Check = (text) => addressIn(text) !== undefined;
const effect = either(none, (text) => text.includes('('));
const fillRule = keywords('nonzero evenodd');

function paint(text: string): boolean {
  const fallback = address(text) ? componentsOf(text).slice(1).join(' ') || 'none' : text;
  return /^(none|context-fill|context-stroke)$/i.test(fallback) || colour(fallback);
}

/** These are the sizes in pixels that browsers give to the keywords. */
export const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': '9',
    'x-small': '10',
    small: '13',
    medium: '16',
    large: '18',
    'x-large': '24',
    'xx-large': '32',
    'xxx-large': '48',
    smaller: '83.33%',
    larger: '120%',
  }),
);
const fontSize = either(size, (text) => FONT_SIZES.has(text));

const INHERITED: Record<string, Check> = {
  color: colour,
  'color-interpolation': keywords('auto srgb linearrgb'),
  fill: paint,
  'fill-opacity': number,
  'fill-rule': fillRule,
  'clip-rule': fillRule,
  stroke: paint,
  'stroke-opacity': number,
  'stroke-width': size,
  'stroke-linecap': keywords('butt round square'),
  'stroke-linejoin': keywords('miter round bevel'),
  'stroke-miterlimit': (text) => Number(text) >= 0,
  'stroke-dasharray': either(none, listOf(size)),
  'stroke-dashoffset': length,
  'marker-start': either(none, address),
  'marker-mid': either(none, address),
  'marker-end': either(none, address),
  'paint-order': listOf(keywords('normal fill stroke markers')),
  visibility: keywords('visible hidden collapse'),
  'font-family': anything,
  'font-size': fontSize,
  'text-anchor': keywords('start middle end'),
  'dominant-baseline': anything,
  'letter-spacing': either(keywords('normal'), length),
  'word-spacing': either(keywords('normal'), length),
  'writing-mode': anything,
  direction: keywords('ltr rtl'),
  'text-decoration': anything,
};

const NOT_INHERITED: Record<string, Check> = {
  display: (text) => /^(none$|inline|block|contents|flex|grid|table|list-item|flow)/.test(text),
  opacity: number,
  overflow: keywords('visible hidden scroll auto clip'),
  'clip-path': either(effect, (text) => text.endsWith('-box')),
  mask: effect,
  'mask-type': keywords('luminance alpha'),
  filter: effect,
  transform: (text) => parseTransform(text, UNIT_BOX) !== undefined,
  'transform-origin': (text) => parseOrigin(text, UNIT_BOX) !== undefined,
  'vector-effect': keywords('none non-scaling-stroke'),
  'stop-color': colour,
  'stop-opacity': number,
  'alignment-baseline': anything,
  'baseline-shift': either(keywords('baseline sub super'), length),
  x: length,
  y: length,
  cx: length,
  cy: length,
  r: size,
  rx: either(keywords('auto'), size),
  ry: either(keywords('auto'), size),
  width: either(keywords('auto'), size),
  height: either(keywords('auto'), size),
};

const INHERITED_WITHOUT_ATTRIBUTE: Record<string, Check> = {
  'white-space': anything,
  'color-scheme': anything,
  'text-transform': anything,
};

const singleTransform =
  (name: string): Check =>
  (text) =>
    parseSingleTransform(name, text, UNIT_BOX) !== undefined;

const NOT_INHERITED_WITHOUT_ATTRIBUTE: Record<string, Check> = {
  d: either(none, (text) => functionCallOf(text)?.name === 'path'),
  'background-color': colour,
  'background-image': effect,
  'transform-box': keywords('view-box fill-box stroke-box content-box border-box'),
  translate: singleTransform('translate'),
  rotate: singleTransform('rotate'),
  scale: singleTransform('scale'),
  'mask-mode': keywords('luminance alpha match-source'),
  'mix-blend-mode': anything,
  'offset-path': effect,
  animation: anything,
  border: anything,
  outline: anything,
};

function entriesOf(checks: Record<string, Check>, isInherited: boolean, hasAttribute: boolean): [string, Property][] {
  return Object.entries(checks).map(([name, accepts]) => [name, { accepts, isInherited, hasAttribute }]);
}

/** These are all the properties that the reader looks at. */
export const PROPERTIES = new Map([
  ...entriesOf(INHERITED, true, true),
  ...entriesOf(NOT_INHERITED, false, true),
  ...entriesOf(INHERITED_WITHOUT_ATTRIBUTE, true, false),
  ...entriesOf(NOT_INHERITED_WITHOUT_ATTRIBUTE, false, false),
]);

export const isGlobalKeyword = keywords('inherit initial unset revert');

/** CSS ignores the case of a value, except in addresses, path data and the names of variables. */
export function normalised(text: string): string {
  const plain = text.includes('/*') ? componentsOf(text).join(' ') : text.trim();
  return /(url|path|var)\(/i.test(plain) ? plain : plain.toLowerCase();
}

export function isValid(property: string, text: string): boolean {
  if (text === '') return false;
  return isGlobalKeyword(text) || Boolean(PROPERTIES.get(property)?.accepts(withoutFontUnits(text, 1, 1)));
}

/** These match the valid CSS that the checks above reject. A browser would use such a value, so it gets a warning. */
const UNSUPPORTED = [
  /\b(round|mod|rem|abs|sign|a?sin|a?cos|a?tan2?|pow|sqrt|hypot|log|exp|attr|env|if|shape|sibling-\w+)\(/,
  /\b(matrix3d|rotate[xy]|rotate3d|scalez|perspective|color-mix|contrast-color)\(|\(\s*from\s|\bpi\b|-p3-linear/,
  /\d([sld]?v(w|h|i|b|min|max)|cq\w+|r?lh|r?cap|r?ic|rex|rch)\b|^[xyz\d. -]+ \S+(deg|rad|turn)$/,
  /^(accentcolor|button|field|highlight|mark|selecteditem|(active|gray|link|visited)text)/,
];

export const isUnsupported = (text: string): boolean => UNSUPPORTED.some((pattern) => pattern.test(text));

interface Shorthand {
  readonly longhands: readonly string[];
  /** Gives a value for each longhand. */
  readonly split: (text: string) => string[];
}

const alias = (longhand: string): Shorthand => ({ longhands: [longhand], split: (text) => [text] });

function splitFont(text: string): string[] {
  // A plain number before the size is the weight.
  return [componentsOf(text).find((part) => fontSize(withoutFontUnits(part, 1, 1)) && !Number(part)) ?? '', text];
}

function splitBackground(text: string): string[] {
  const parts = componentsOf(text);
  const image = parts.find((part) => /^(url|[\w-]*gradient)\(/i.test(part));
  return [parts.find(colour) ?? (image || parts.includes('none') ? 'transparent' : ''), image ?? 'none'];
}

export const SHORTHANDS = new Map<string, Shorthand>([
  ['marker', { longhands: ['marker-start', 'marker-mid', 'marker-end'], split: (text) => [text, text, text] }],
  ['font', { longhands: ['font-size', 'font-family'], split: splitFont }],
  ['background', { longhands: ['background-color', 'background-image'], split: splitBackground }],
  ['mask-image', alias('mask')],
  ['-webkit-mask', alias('mask')],
  ['-webkit-mask-image', alias('mask')],
  ['-webkit-clip-path', alias('clip-path')],
  ['-webkit-transform', alias('transform')],
  ['-webkit-transform-origin', alias('transform-origin')],
  ['border-style', alias('border')],
  ['outline-style', alias('outline')],
  ['animation-name', alias('animation')],
  ['text-decoration-line', alias('text-decoration')],
  ['white-space-collapse', alias('white-space')],
]);
