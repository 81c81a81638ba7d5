import type { FittedPicture } from '../../hardware/bus/commands.ts';
import {
  blueOf,
  greenOf,
  LUMINANCE_SHARES,
  luminanceOf,
  packRgb,
  redOf,
  snapLevel,
} from '../../hardware/common/colour.ts';
import { blankPicture, type Picture } from '../../hardware/common/picture.ts';
import type { Rgb } from '../../hardware/common/units.ts';
import { DirectMapper, type Dither, TableMapper } from '../../hardware/memory/colour-mappers.ts';
import { DIRECT_BITS } from '../../hardware/memory/lookup-table.ts';
import { choosePalette, coloursOf } from './choose-palette.ts';
import { ditherPicture } from './dither.ts';
import { type Size, shrink, sizeWithin } from './shrink.ts';

const BLACK: Rgb = 0x000000;
const WHITE: Rgb = 0xffffff;

/** The screen that a picture is made for. */
interface PictureTarget extends Size {
  readonly planes: number;
  readonly lutBits: number;
  readonly dither: Dither;
  /** Colours to map to, from entry 0. Without them the picture chooses its own. */
  readonly palette?: readonly Rgb[] | null;
}

/** Two machines may show one source, each in its own way, and a slider goes back and forth. */
const FITS_KEPT = 4;
const lastFits = new WeakMap<Picture, Map<string, FittedPicture>>();

/**
 * The picture as the frame buffer and the table can hold it: shrunk if it must be, and centred over black.
 * A program may ask on every frame, so the last few answers are kept for as long as their source is. Do not change them.
 */
export function fitPicture(source: Picture, target: PictureTarget): FittedPicture {
  const key = JSON.stringify(target);
  const fits = lastFits.get(source) ?? new Map<string, FittedPicture>();
  const fitted = fits.get(key) ?? Object.freeze(quantized(shrunkFor(source, target), target));
  fits.delete(key);
  lastFits.set(source, new Map([...fits, [key, fitted] as const].slice(-FITS_KEPT)));
  return fitted;
}

function quantized(picture: Picture, target: PictureTarget): FittedPicture {
  if (target.planes in DIRECT_BITS) {
    const dither = target.planes === 24 ? 'none' : target.dither;
    const values = ditherPicture(picture, new DirectMapper(target.planes), dither);
    return { values: centred(values, picture, target, 0), palette: [] };
  }
  const hasBorder = picture.width < target.width || picture.height < target.height;
  const { values, palette } = ownIndices(picture, target) ?? mapped(picture, target, hasBorder);
  if (!hasBorder) return { values, palette };
  const withBorder = withBlack(palette, values, target);
  return { values: centred(values, picture, target, darkestEntry(withBorder)), palette: withBorder };
}

const lastShrunk = new WeakMap<Picture, Picture>();

/** A slider asks for the same size again and again. */
function shrunkFor(source: Picture, screen: Size): Picture {
  const size = sizeWithin(source, screen);
  const last = lastShrunk.get(source);
  if (last?.width === size.width && last.height === size.height) return last;
  const picture = shrink(source, size);
  lastShrunk.set(source, picture);
  return picture;
}

function ownIndices({ indexed }: Picture, target: PictureTarget): FittedPicture | undefined {
  if (!indexed || target.palette) return undefined;
  const entries = 2 ** target.planes;
  if (indexed.indices.some((index) => index >= entries)) return undefined;
  return { values: Uint32Array.from(indexed.indices), palette: asTableHolds(indexed.palette, target) };
}

function mapped(picture: Picture, target: PictureTarget, hasBorder: boolean): FittedPicture {
  const palette = target.palette ? asTableHolds(target.palette, target) : paletteFor(picture, target, hasBorder);
  const seen = palette.every(isGrey) ? inGrey(picture) : picture;
  const mapper = new TableMapper(palette, target.palette ? 255 : reachAmong(palette.length, target.lutBits));
  return { values: ditherPicture(seen, mapper, target.dither), palette };
}

/**
 * A chosen table has colours near every pixel, so a dither that strays further only makes specks.
 * This is about half the gap between that many colours spread through the whole cube, and at least a step of the table.
 */
function reachAmong(colours: number, lutBits: number): number {
  return colours <= 2 ? 255 : Math.ceil(Math.max(120 / Math.cbrt(colours), 255 / (2 ** lutBits - 1)));
}

function asTableHolds(palette: readonly Rgb[], { planes, lutBits }: PictureTarget): Rgb[] {
  const snap = (level: number): number => snapLevel(level, lutBits);
  return palette
    .slice(0, 2 ** planes)
    .map((colour) => packRgb(snap(redOf(colour)), snap(greenOf(colour)), snap(blueOf(colour))));
}

function paletteFor(picture: Picture, { planes, lutBits, dither }: PictureTarget, hasBorder: boolean): Rgb[] {
  const entries = 2 ** planes;
  const complete = (colours: Rgb[]): Rgb[] => (hasBorder && colours[0] !== BLACK ? [BLACK, ...colours] : colours);
  // A dither into a narrow table needs more colours than those that the pixels round to.
  const all = dither === 'none' || lutBits === 8 ? coloursOf(picture, lutBits, entries) : undefined;
  if (all && complete(all).length <= entries) return complete(all);
  if (planes === 1) return [BLACK, WHITE];
  // The border's black takes an entry, unless there is room for every colour that the table can make.
  const count = hasBorder && entries < 8 ** lutBits ? entries - 1 : entries;
  return complete(choosePalette(picture, count, lutBits, dither !== 'none'));
}

const isGrey = (colour: Rgb): boolean => colour === blueOf(colour) * 0x010101;

/** The nearest grey by distance would show pure green as dark as pure blue. */
function inGrey({ width, height, rgba }: Picture): Picture {
  const grey = blankPicture(width, height);
  const [redShare, greenShare, blueShare] = LUMINANCE_SHARES;
  for (let at = 0; at < rgba.length; at += 4) {
    const level = redShare * rgba[at] + greenShare * rgba[at + 1] + blueShare * rgba[at + 2];
    grey.rgba[at] = grey.rgba[at + 1] = grey.rgba[at + 2] = level;
    grey.rgba[at + 3] = 255;
  }
  return grey;
}

/** Black for the border goes in a spare entry, or in one that the picture brought and does not use. */
function withBlack(palette: readonly Rgb[], values: Uint32Array, target: PictureTarget): readonly Rgb[] {
  if (palette.includes(BLACK)) return palette;
  if (palette.length < 2 ** target.planes) return [...palette, BLACK];
  if (target.palette) return palette;
  const used = new Set(values);
  const unused = palette.findLastIndex((_, entry) => !used.has(entry));
  return unused < 0 ? palette : palette.with(unused, BLACK);
}

function darkestEntry(palette: readonly Rgb[]): number {
  const lights = palette.map(luminanceOf);
  return lights.indexOf(Math.min(...lights));
}

function centred(values: Uint32Array, picture: Size, screen: Size, border: number): Uint32Array {
  const all = new Uint32Array(screen.width * screen.height).fill(border);
  const left = (screen.width - picture.width) >> 1;
  const top = (screen.height - picture.height) >> 1;
  for (let y = 0; y < picture.height; y++) {
    all.set(values.subarray(y * picture.width, (y + 1) * picture.width), (top + y) * screen.width + left);
  }
  return all;
}
