import { InputError } from '../../../hardware/common/input-error.ts';
import { fitting, viewBoxOf } from './attributes.ts';
import { parseColour } from './css/colour.ts';
import { parseLength } from './css/quantities.ts';
import type { Style } from './css/style.ts';
import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  IDENTITY,
  type Matrix,
  type Size,
  scaling,
  transform,
  translation,
} from './geometry.ts';
import { LayerBuilder } from './layers.ts';
import { ImportLog } from './limits.ts';
import { listingOf } from './listing.ts';
import { Scene } from './scene.ts';
import { chooseColours } from './screen-colours.ts';
import { paintedBoxOf, rectangleShape, type Shape } from './shape.ts';
import { parseSvg, type SvgElement } from './xml.ts';

interface Drawing {
  /** This display list draws it. */
  readonly program: string;
  /** These say what is not drawn as a browser would draw it. The program's opening comment says the same. */
  readonly leftOut: readonly string[];
}

/** This share of the screen's shorter side is kept clear all round, so that a line along the page's edge is whole. */
const MARGIN_SHARE = 0.02;

/** Turns an SVG drawing into a display list that fits a screen of this many pixels. Nothing is run or fetched. */
export function readSvg(text: string, screen: Size): Drawing {
  const log = new ImportLog();
  const root = parseSvg(text);
  if (/<\?xml-stylesheet\s/.test(text)) log.leaveOut('a style sheet in another file');
  const scene = new Scene(root, log);
  const margin = Math.round(MARGIN_SHARE * Math.min(screen.width, screen.height));
  const room = { x: margin, y: margin, width: screen.width - 2 * margin, height: screen.height - 2 * margin };
  const size = pageSizeOf(root, scene.rootStyle, room);
  const shapes = scene.shapesOn(size ?? room, size !== undefined);
  const page = size ? { x: 0, y: 0, ...size } : paintedBoxOf(shapes, log);

  const pageToScreen = compose(translation(0, screen.height), scaling(1, -1), fitting(page, room));
  const background = backgroundOf(root, page, scene.rootStyle, log);
  const builder = new LayerBuilder(pageToScreen, [{ shape: background }], log);
  const uncoloured = [background, ...shapes].flatMap((shape) => builder.layersOf(shape));
  const { layers, reversed } = chooseColours(uncoloured, viewBoxOnScreen(root, page, pageToScreen), screen, log);

  const leftOut = log.leftOut();
  if (layers.length === 0) {
    const cause = leftOut.length > 0 ? ` Left out: ${leftOut.join('; ')}.` : '';
    throw new InputError(`This SVG has no visible shape or text to draw.${cause}`);
  }
  const heading = [
    `; An SVG drawing, fitted to ${screen.width} x ${screen.height}.`,
    ...(reversed ? ['; Its greys are reversed, so that black lines show on the black tube.'] : []),
    ...leftOut.map((what) => `; Left out: ${what}.`),
  ];
  return { program: `${[...heading, ...listingOf(layers)].join('\n')}\n`, leftOut };
}

/** As in a browser, a drawing with only a view box takes the whole window. With no size either, it has no page. */
function pageSizeOf(root: SvgElement, style: Style, room: Size): Size | undefined {
  const [width, height] = ['width', 'height'].map((name) => parseLength(style.get(name), NaN) ?? 0);
  if (width > 0 && height > 0) return { width, height };
  const view = viewBoxOf(root);
  if (view && width > 0) return { width, height: (width * view.height) / view.width };
  if (view && height > 0) return { width: (height * view.width) / view.height, height };
  return view && { width: room.width, height: room.height };
}

/** Gives the page as a shape, filled with the drawing's CSS background if it has one. */
function backgroundOf(root: SvgElement, page: Box, style: Style, log: ImportLog): Shape {
  if ((style.get('background-image') ?? 'none') !== 'none') log.leaveOut('a background image');
  const paint = parseColour(style.get('background-color') ?? 'transparent', style.get('color'));
  return { ...rectangleShape(page, { matrix: IDENTITY, style, viewport: page, ancestors: [root] }), paint };
}

/** A shape must cover this part of the screen to count as the drawing's background. */
function viewBoxOnScreen(root: SvgElement, page: Box, pageToScreen: Matrix): Box {
  const view = viewBoxOf(root) ?? page;
  const viewToScreen = compose(pageToScreen, fitting(view, page));
  return boxAround(cornersOf(view).map((corner) => transform(viewToScreen, corner)));
}
