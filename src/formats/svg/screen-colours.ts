import { packRgb } from '../../../hardware/common/colour.ts';
import { clamp, type Rgb } from '../../../hardware/common/units.ts';
import type { Channels } from './css/colour.ts';
import { asBox, type Box, encloses, type Size } from './geometry.ts';
import { commonest, LayerMap, NO_LAYER } from './layer-map.ts';
import type { Layer } from './layers.ts';
import type { ImportLog } from './limits.ts';
import { type Primitive, pointsOf } from './primitive.ts';
import { flattenTransparency } from './transparency.ts';

export interface ColouredLayer extends Layer {
  readonly colour: Rgb;
}

const brightest = (channels: Channels): number => Math.max(...channels);
const isGrey = (channels: Channels): boolean => brightest(channels) - Math.min(...channels) < 32;
const isDark = (channels: Channels): boolean => brightest(channels) < 120;
const isWhite = (channels: Channels): boolean => isGrey(channels) && Math.min(...channels) > 235;

/** Nothing on a bright colour is drawn darker than this. It looks black there, yet a vector display still shows it. */
const DARKEST_LEVEL = 64;

/**
 * Chooses the colours for a black tube. A drawing that was made for a white background has its greys reversed, so that
 * the background is black and black lines are white. Its colours, and whatever lies on them, stay. Any other drawing
 * stays as it is.
 */
export function chooseColours(
  layers: Layer[],
  page: Box,
  screen: Size,
  log: ImportLog,
): { layers: ColouredLayer[]; reversed: boolean } {
  const background = layers.length > 1 && covers(layers[0], page) ? layers[0].paint.channels : undefined;
  const isForWhite = background === undefined || isWhite(background);
  const drawn = background && (isForWhite || brightest(background) === 0) ? layers.slice(1) : layers;
  const backdrops = backdropsOf(drawn, screen, log);
  const hasDarkLayer = drawn.some(({ paint }, index) => isDark(paint.channels) && !backdrops[index].isColoured);
  const reversed = isForWhite && (background !== undefined || hasDarkLayer);

  const own: Channels[] = [];
  for (const [index, { paint }] of drawn.entries()) {
    const { isColoured, under } = backdrops[index];
    if (!isColoured) own.push(reversed ? forBlackBackground(paint.channels) : paint.channels);
    else own.push(under !== NO_LAYER && !isDark(own[under]) ? liftedFromBlack(paint.channels) : paint.channels);
  }
  const coloured = flattenTransparency(drawn, own, screen, log).map((channels, index) => {
    const [red, green, blue] = channels.map((channel) => clamp(Math.round(channel), 0, 255));
    return { ...drawn[index], colour: packRgb(red, green, blue) };
  });
  return { layers: coloured, reversed };
}

function covers({ primitives: [first], paint, shape }: Layer, page: Box): boolean {
  const box = first.kind === 'fill' && first.region.length === 1 ? asBox(first.region[0]) : undefined;
  return paint.opacity === 1 && shape.groups.length === 0 && box !== undefined && encloses(box, page, 2);
}

function liftedFromBlack(channels: Channels): Channels {
  return channels.map((channel) => channel + Math.max(0, DARKEST_LEVEL - brightest(channels)));
}

function forBlackBackground(channels: Channels): Channels {
  if (!isGrey(channels)) {
    return isDark(channels) ? channels.map((channel) => (channel * 160) / brightest(channels)) : channels;
  }
  const lightness = (brightest(channels) + Math.min(...channels)) / 2;
  // The power keeps faint grey lines visible, as the eye separates dark tones less well on a bright screen.
  const reversed = 255 * (1 - lightness / 255) ** 0.6;
  return channels.map((channel) => channel - lightness + reversed);
}

interface Backdrop {
  /** This is the number of the earlier layer that most of this one lies on. */
  readonly under: number;
  /** This is true if the layer lies on a colour, or on something that itself does. */
  readonly isColoured: boolean;
}

const CELLS_ACROSS = 160;
const ROW_COST = 20;

const hasArea = (primitive: Primitive): boolean =>
  primitive.kind === 'fill' || (primitive.kind === 'circle' && primitive.filled);

/** Finds what each layer lies on, by painting their areas in turn onto a coarse map of the screen. */
function backdropsOf(layers: Layer[], screen: Size, log: ImportLog): Backdrop[] {
  const map = new LayerMap(screen, CELLS_ACROSS, ROW_COST, log);
  const backdrops: Backdrop[] = [];
  const isColour = (under: number): boolean =>
    under !== NO_LAYER && (backdrops[under].isColoured || !isGrey(layers[under].paint.channels));
  for (const [index, { primitives }] of layers.entries()) {
    const beneath = map.around(primitives.flatMap((primitive) => pointsOf(primitive)));
    // An outline along a colour's edge is only half on it, and counts as being on the background.
    const isColoured = beneath.filter(isColour).length > 0.8 * beneath.length;
    backdrops.push({
      isColoured,
      under: commonest(
        beneath.map((under) => [under, 1]),
        NO_LAYER,
      ),
    });
    map.paint(primitives.filter(hasArea), index);
  }
  return backdrops;
}
