import NAMED_COLOURS from 'color-name';
import { clamp } from '../../../hardware/units.ts';
import type { Tally } from './limits.ts';
import type { Style, StyleSheet } from './style.ts';
import { idInUrl, parseLength, parseShare } from './values.ts';
import { childrenOf, type SvgElement } from './xml.ts';

/** Red, green and blue, from 0 to 255. */
export type Guns = readonly number[];

export interface Paint {
  readonly guns: Guns;
  /** From 0, unseen, to 1. */
  readonly opacity: number;
}

const BLACK: Paint = { guns: [0, 0, 0], opacity: 1 };

export function parseColour(text: string): Paint | undefined {
  const spelling = text.trim().toLowerCase();
  if (spelling === 'transparent') return { ...BLACK, opacity: 0 };
  if (Object.hasOwn(NAMED_COLOURS, spelling)) return { guns: NAMED_COLOURS[spelling], opacity: 1 };
  if (spelling.startsWith('light-dark(')) return parseColour(/^[^,(]*(\([^)]*\))?/.exec(spelling.slice(11))?.[0] ?? '');
  return parseHex(spelling) ?? parseFunction(spelling);
}

function parseHex(spelling: string): Paint | undefined {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\b/.exec(spelling)?.[1];
  const pairs = (digits && digits.length < 6 ? digits.replace(/./g, '$&$&') : digits)?.match(/../g);
  if (!pairs) return undefined;
  const [red, green, blue, alpha = 255] = pairs.map((pair) => Number.parseInt(pair, 16));
  return { guns: [red, green, blue], opacity: alpha / 255 };
}

function parseFunction(spelling: string): Paint | undefined {
  const [, model, inside] = /^(rgb|hsl)a?\(([^)]*)\)/.exec(spelling) ?? [];
  const parts = inside?.trim().split(/[\s,/]+/) ?? [];
  if (parts.length < 3) return undefined;
  const guns =
    model === 'rgb'
      ? parts.slice(0, 3).map((part) => parseLength(part, 255, 0) ?? 0)
      : gunsOfHsl(parts.map((part) => Number.parseFloat(part) || 0));
  return { guns: guns.map((gun) => clamp(gun || 0, 0, 255)), opacity: parseShare(parts[3], 1) };
}

function gunsOfHsl([hueDegrees, saturationPercent, lightnessPercent]: number[]): Guns {
  const lightness = lightnessPercent / 100;
  const reach = (saturationPercent / 100) * Math.min(lightness, 1 - lightness);
  return [0, 120, 240].map((gunDegrees) => {
    const degreesAway = Math.abs(((((hueDegrees - gunDegrees) % 360) + 540) % 360) - 180);
    return 255 * (lightness + reach * clamp((90 - degreesAway) / 30, -1, 1));
  });
}

export function mix(under: Guns, over: Guns, share: number): Guns {
  return under.map((gun, index) => gun + (over[index] - gun) * share);
}

/** Turns a style's `fill` or `stroke` into one flat colour, which is all that a display list can draw with. */
export class Painter {
  private readonly gradients = new Map<SvgElement, Paint | undefined>();

  constructor(
    private readonly ids: ReadonlyMap<string, SvgElement>,
    private readonly sheet: StyleSheet,
    private readonly tally: Tally,
  ) {}

  paintOf(style: Style, part: 'fill' | 'stroke'): Paint | undefined {
    const paint = this.resolve(style.get(part) ?? (part === 'fill' ? 'black' : 'none'), style);
    const opacity = (paint?.opacity ?? 0) * style.opacity * parseShare(style.get(`${part}-opacity`), 1);
    return paint && opacity > 0.004 ? { guns: paint.guns, opacity } : undefined;
  }

  private resolve(text: string, style: Style): Paint | undefined {
    // A marker's context paints are filled in from the shape that it marks.
    if (/^(|none|context-fill|context-stroke)$/i.test(text)) return undefined;
    if (/^currentcolor$/i.test(text)) return parseColour(style.get('color') ?? '') ?? BLACK;
    if (text.startsWith('url(')) return this.served(text, style);
    const colour = parseColour(text);
    if (!colour) this.tally.leaveOut('a colour that is not understood, taken as black');
    return colour ?? BLACK;
  }

  private served(text: string, style: Style): Paint | undefined {
    const server = this.ids.get(idInUrl(text) ?? '');
    if (server?.name.endsWith('Gradient')) {
      if (!this.gradients.has(server)) this.gradients.set(server, meanOf(this.stopsOf(server)));
      if (this.stopsOf(server, 2).length > 1) this.tally.leaveOut('a gradient, drawn in its mean colour');
      return this.gradients.get(server);
    }
    this.tally.leaveOut(server ? 'a pattern' : 'a paint that is not in the file');
    const fallback = text.slice(text.indexOf(')') + 1).trim();
    return fallback.startsWith('url(') ? undefined : this.resolve(fallback, style);
  }

  /** A gradient with no stops borrows those of the one that it refers to. */
  private stopsOf(gradient: SvgElement, most = Infinity): Stop[] {
    let owner: SvgElement | undefined = gradient;
    for (let hops = 0; owner && hops < 8; hops++) {
      this.tally.spend('style comparisons', owner.content.length);
      const stops = childrenOf(owner).filter((child) => child.name === 'stop');
      if (stops.length > 0) return stops.slice(0, most).map((stop) => this.stopOf(stop));
      owner = this.ids.get(owner.attributes.get('href')?.slice(1) ?? '');
    }
    return [];
  }

  private stopOf(element: SvgElement): Stop {
    const style = this.sheet.styleInPlace(element);
    const { guns, opacity } = parseColour(style.get('stop-color') ?? '') ?? BLACK;
    const offset = parseShare(element.attributes.get('offset'), 0);
    return { guns, offset, opacity: opacity * parseShare(style.get('stop-opacity'), 1) };
  }
}

interface Stop extends Paint {
  readonly offset: number;
}

/** Each stop counts for the stretch of the gradient that is nearest to it. */
function meanOf(stops: Stop[]): Paint | undefined {
  let guns = BLACK.guns;
  let opacity = 0;
  for (const [index, stop] of stops.entries()) {
    const from = index === 0 ? 0 : (stops[index - 1].offset + stop.offset) / 2;
    const to = index === stops.length - 1 ? 1 : (stop.offset + stops[index + 1].offset) / 2;
    const weight = Math.max(0, to - from) * stop.opacity;
    opacity += weight;
    if (weight > 0) guns = mix(guns, stop.guns, weight / opacity);
  }
  return opacity > 0 ? { guns, opacity: Math.min(1, opacity) } : undefined;
}
