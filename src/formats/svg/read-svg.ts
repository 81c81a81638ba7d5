import { InputError } from '../../../hardware/input-error.ts';
import { Draughtsman } from './draughtsman.ts';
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
import { ink } from './ink.ts';
import { Tally } from './limits.ts';
import { listingOf } from './listing.ts';
import { controlPointsOf, straightSubpath } from './outline.ts';
import { parseColour } from './paint.ts';
import { type Figure, Scene } from './scene.ts';
import { penOf } from './stroke.ts';
import { Style } from './style.ts';
import { fitting, parseLength, viewBoxOf } from './values.ts';
import { parseSvg, type SvgElement } from './xml.ts';

interface Drawing {
  /** A display list that draws it. */
  readonly program: string;
  /** What the display list does not draw as the file asks. The program's opening comment says the same. */
  readonly leftOut: readonly string[];
}

/** Of the screen's shorter side, kept clear all round, so that a line along the page's edge is seen whole. */
const MARGIN_SHARE = 0.02;

/** Turns an SVG drawing into a display list that fits a screen of this many pixels. Nothing is run or fetched. */
export function readSvg(text: string, screen: Size): Drawing {
  const tally = new Tally();
  const root = parseSvg(text);
  const scene = new Scene(root, tally);
  const margin = Math.round(MARGIN_SHARE * Math.min(screen.width, screen.height));
  const room = { x: margin, y: margin, width: screen.width - 2 * margin, height: screen.height - 2 * margin };
  const size = pageSizeOf(root, room);
  const figures = scene.figuresOn(size ?? room);
  const page = size ? { x: 0, y: 0, ...size } : boxOfInk(figures);

  const pageToScreen = compose(translation(0, screen.height), scaling(1, -1), fitting(page, room));
  const paper = paperOf(root, page, scene.rootStyle);
  const draughtsman = new Draughtsman(pageToScreen, [paper], tally);
  const coats = [paper, ...figures].flatMap((figure) => draughtsman.coatsOf(figure));
  const inked = ink(coats, artboardOf(root, page, pageToScreen), screen, tally);

  const leftOut = tally.leftOut();
  if (inked.coats.length === 0) {
    const cause = leftOut.length > 0 ? ` Left out: ${leftOut.join('; ')}.` : '';
    throw new InputError(`This SVG has no visible shape or text to draw.${cause}`);
  }
  const heading = [
    `; An SVG drawing, fitted to ${screen.width} x ${screen.height}.`,
    ...(inked.reversed ? ['; Its greys are reversed, so that black ink shows on the black tube.'] : []),
    ...leftOut.map((what) => `; Left out: ${what}.`),
  ];
  return { program: `${[...heading, ...listingOf(inked.coats)].join('\n')}\n`, leftOut };
}

/** As in a browser, a drawing with only a view box takes the whole window. With neither, it has no page. */
function pageSizeOf(root: SvgElement, room: Size): Size | undefined {
  const [width, height] = ['width', 'height'].map((name) => parseLength(root.attributes.get(name), NaN, 16) ?? 0);
  if (width > 0 && height > 0) return { width, height };
  const view = viewBoxOf(root);
  if (view && width > 0) return { width, height: (width * view.height) / view.width };
  if (view && height > 0) return { width: (height * view.width) / view.height, height };
  return view && { width: room.width, height: room.height };
}

function boxOfInk(figures: readonly Figure[]): Box {
  const corners = figures.flatMap(({ outline, text, matrix, fill, stroke, pen }) => {
    if (!fill && !stroke) return [];
    const box = text
      ? { ...text, y: text.y - text.style.fontSize, height: 1.3 * text.style.fontSize }
      : boxAround(controlPointsOf(outline));
    return cornersOf(grown(box, stroke ? pen.width / 2 : 0)).map((corner) => transform(matrix, corner));
  });
  return boxAround(corners);
}

function grown({ x, y, width, height }: Box, reach: number): Box {
  return { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach };
}

/** The page as a figure, filled with the drawing's CSS background if it has one. */
function paperOf(root: SvgElement, page: Box, rootStyle: Style): Figure {
  const background = rootStyle.get('background-color') ?? rootStyle.get('background') ?? '';
  const colour = parseColour(background) ?? parseColour(background.split(' ')[0]);
  const style = new Style();
  return {
    element: root,
    outline: [straightSubpath(cornersOf(page), true)],
    fill: colour?.opacity ? colour : undefined,
    pen: penOf(style, { viewport: page, fontSize: style.fontSize }),
    matrix: IDENTITY,
    style,
    viewport: page,
    clips: [],
    trail: [root],
  };
}

/** The part of the screen that a shape must cover to count as the drawing's paper. */
function artboardOf(root: SvgElement, page: Box, pageToScreen: Matrix): Box {
  const view = viewBoxOf(root) ?? page;
  const viewToScreen = compose(pageToScreen, fitting(view, page));
  return boxAround(cornersOf(view).map((corner) => transform(viewToScreen, corner)));
}
