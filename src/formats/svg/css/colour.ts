import {
  type Color,
  interpolateWithPremultipliedAlpha,
  type Mode,
  modeA98,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeProphoto,
  modeRec2020,
  modeRgb,
  modeXyz50,
  modeXyz65,
  parse,
  useMode as registerMode,
} from 'culori/fn';
import { clamp } from '../../../../hardware/common/units.ts';
import { commaListOf, componentsOf, functionCallOf } from './components.ts';
import { parseNumber } from './quantities.ts';

/** Red, green and blue in sRGB, each from 0 to 255. */
export type Channels = readonly number[];

export interface Colour {
  readonly channels: Channels;
  /** It runs from 0, which is invisible, to 1. */
  readonly opacity: number;
}

// Only the colour spaces of CSS are registered, which keeps the rest of culori out of the bundle.
const toRgb = registerMode(modeRgb);
const RGB_SPACES = [modeHsl, modeHwb, modeLrgb, modeP3, modeA98, modeProphoto, modeRec2020];
for (const mode of [...RGB_SPACES, modeLab, modeLch, modeOklab, modeOklch, modeXyz50, modeXyz65]) registerMode(mode);

/** These are culori's names for the spaces in which `color-mix()` may mix. */
const MIXING_SPACES = new Map<string, Mode>([
  ['srgb', 'rgb'],
  ['srgb-linear', 'lrgb'],
  ['xyz', 'xyz65'],
  ...(['hsl', 'hwb', 'lab', 'lch', 'oklab', 'oklch'] as const).map((name) => [name, name] as const),
]);

const SYSTEM_COLOURS = new Map(
  Object.entries({ canvas: 'white', window: 'white', canvastext: 'black', windowtext: 'black' }),
);

/** Reads a CSS colour. `current` is the value of `currentColor`. A colour outside sRGB has each channel limited. */
export function parseColour(text: string, current = 'black'): Colour | undefined {
  const colour = parseInOwnSpace(text.trim().toLowerCase(), current.toLowerCase());
  if (!colour) return undefined;
  const { r, g, b, alpha = 1 } = toRgb(colour);
  return { channels: [r, g, b].map((channel) => 255 * clamp(channel || 0, 0, 1)), opacity: clamp(alpha, 0, 1) };
}

export function mix(under: Channels, over: Channels, share: number): Channels {
  return under.map((channel, index) => channel + (over[index] - channel) * share);
}

function parseInOwnSpace(text: string, current: string): Color | undefined {
  if (text === 'currentcolor') return parseInOwnSpace(current, 'black');
  const call = functionCallOf(text);
  if (call?.name === 'light-dark') return parseInOwnSpace(commaListOf(call.inside)[0], current);
  if (call?.name === 'color-mix') return parseMixture(commaListOf(call.inside), current);
  // culori accepts hexadecimal digits without a #, and spaces of its own that start with --. CSS accepts neither.
  if (/^[\da-f]+$|--|^constructor$|^__/.test(text)) return undefined;
  try {
    return parse(call ? plainSpelling(call.name, call.inside) : (SYSTEM_COLOURS.get(text) ?? text));
  } catch {
    // culori throws on some malformed functions, where it returns undefined for others.
    return undefined;
  }
}

/** Works out each `calc()`, and writes the old form with commas in the modern form, which culori reads more fully. */
function plainSpelling(name: string, inside: string): string {
  const items = commaListOf(inside);
  const isOldForm = /^(rgb|hsl)a?$/.test(name) && (items.length === 3 || items.length === 4);
  // The old form allows rgb() three numbers or three percentages, and hsl() a hue and two percentages.
  const percentages = items.slice(0, 3).filter((item) => item.includes('%')).length;
  if (isOldForm && !(name.startsWith('rgb') ? [0, 3] : [2]).includes(percentages)) return '';
  const parts = isOldForm ? items.toSpliced(3, 0, ...(items.length === 4 ? ['/'] : [])) : componentsOf(inside);
  const plainParts = parts.map((part) => {
    const value = part.includes('(') ? parseNumber(part) : undefined;
    return value === undefined ? part : part.includes('%') ? `${100 * value}%` : String(value);
  });
  return `${name}(${plainParts.join(' ')})`;
}

function parseMixture(items: string[], current: string): Color | undefined {
  const [method, ...ingredients] = items[0].startsWith('in ') ? items : ['in oklab', ...items];
  const space = MIXING_SPACES.get(method.slice(3));
  const [one, other] = ingredients.map((ingredient) => {
    const parts = componentsOf(ingredient);
    const colourText = parts.filter((part) => parseNumber(part) === undefined).join(' ');
    return { colour: parseInOwnSpace(colourText, current), share: parts.map(parseNumber).find(Number.isFinite) };
  });
  if (!space || ingredients.length !== 2 || !one.colour || !other.colour) return undefined;
  const firstShare = one.share ?? 1 - (other.share ?? 0.5);
  const total = firstShare + (other.share ?? 1 - firstShare);
  if (!(total > 0)) return undefined;
  const mixture = interpolateWithPremultipliedAlpha([one.colour, other.colour], space)(1 - firstShare / total);
  return { ...mixture, alpha: (mixture.alpha ?? 1) * Math.min(1, total) };
}
