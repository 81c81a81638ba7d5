import type { LengthBasis } from './attributes.ts';
import type { Cascade } from './css/cascade.ts';
import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  grown,
  invert,
  type Matrix,
  type Point,
  stretchOf,
  transform,
} from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { flatten, type Subpath, straightSubpath, transformSubpath } from './outline.ts';
import type { Paint } from './paint.ts';
import type { References } from './references.ts';
import type { StrokeStyle } from './stroke.ts';
import type { TextRun } from './text-layout.ts';
import type { SvgElement } from './xml.ts';

/** This is everything that an element takes from the elements around it. */
export interface Context extends LengthBasis {
  /** It maps user units to the page. */
  readonly matrix: Matrix;
  /** These elements led here, through `use` as well as by nesting. The last is the element itself. */
  readonly ancestors: readonly SvgElement[];
  /** The `use`, or the shape that has the marker, gives these values to `context-fill` and `context-stroke`. */
  readonly contextPaints?: { readonly fill?: Paint; readonly stroke?: Paint };
}

/** A shape is the fill or the stroke of one element, in the element's own user units. */
export interface Shape extends Context {
  readonly element: SvgElement;
  /** For text, this is the box around the words. */
  readonly outline: readonly Subpath[];
  readonly text?: TextRun;
  /** A stroke has this, and a fill does not. */
  readonly strokeStyle?: StrokeStyle;
  /** A shape without paint is not drawn, but it still counts in a clip path and in a bounding box. */
  readonly paint?: Paint;
  /** The shapes of markers and patterns count in neither. */
  readonly isDecoration?: boolean;
  readonly clips: readonly Clip[];
  /** These are the elements around it that have an `opacity`, outermost first. */
  readonly groups: readonly OpacityGroup[];
  /** These warnings are given only if some of the shape is on the screen. */
  readonly losses: readonly Loss[];
}

export interface OpacityGroup {
  readonly opacity: number;
}

export interface Loss {
  readonly warning: string;
  readonly element: SvgElement;
}

/** The visible area is built from these parts in order. Each adds the area of its shape, or takes it away. */
export type Clip = readonly { readonly shape: Shape; readonly rule?: string; readonly subtracts?: boolean }[];

/** Clip paths, masks, markers and patterns use this to list the shapes of their own content. */
export interface Walker {
  readonly cascade: Cascade;
  readonly references: References;
  readonly log: ImportLog;
  /** Gives the context inside an element, or undefined if the element has come to refer to itself. */
  enter(element: SvgElement, context: Context): Context | undefined;
  visit(element: SvgElement, outer: Context): Shape[];
  visitChildren(element: SvgElement, context: Context): Shape[];
  visitViewport(element: SvgElement, viewport: Box, context: Context): Shape[];
}

export function shapeOf(outline: readonly Subpath[], context: Context): Shape {
  const { matrix, style, viewport, ancestors } = context;
  const element = ancestors[ancestors.length - 1];
  return { matrix, style, viewport, ancestors, element, outline, clips: [], groups: [], losses: [] };
}

export function rectangleShape(box: Box, context: Context): Shape {
  return shapeOf([straightSubpath(cornersOf(box), true)], context);
}

export function clippedBy(clips: readonly Clip[], shapes: Shape[]): Shape[] {
  return clips.length === 0 ? shapes : shapes.map((shape) => ({ ...shape, clips: [...shape.clips, ...clips] }));
}

export function withOpacity(opacity: number, shapes: Shape[]): Shape[] {
  const group = { opacity };
  return opacity === 1 ? shapes : shapes.map((shape) => ({ ...shape, groups: [group, ...shape.groups] }));
}

export function withLoss(warning: string, element: SvgElement, shapes: Shape[]): Shape[] {
  return shapes.map((shape) => ({ ...shape, losses: [...shape.losses, { warning, element }] }));
}

export function groupOpacityOf({ groups }: Shape): number {
  return groups.reduce((product, { opacity }) => product * opacity, 1);
}

/** A curve's bounding box is found to within this distance on the page. */
const BOX_TOLERANCE = 0.01;

/** Gives the box around the geometry of these shapes, without their strokes, in the user units of `userToPage`. */
export function boundingBoxOf(shapes: readonly Shape[], userToPage: Matrix, log: ImportLog): Box {
  const pageToUser = invert(userToPage);
  const points = shapes.flatMap(({ outline, matrix, isDecoration, strokeStyle }): Point[] => {
    if (isDecoration || strokeStyle) return [];
    const toUser = compose(pageToUser, matrix);
    const tolerance = BOX_TOLERANCE / stretchOf(userToPage).most;
    return outline.flatMap((subpath) => flatten(transformSubpath(toUser, subpath), tolerance, log));
  });
  return boxAround(points);
}

/** Gives the box on the page around everything that is painted, with its strokes. */
export function paintedBoxOf(shapes: readonly Shape[], log: ImportLog): Box {
  const corners = shapes.flatMap(({ outline, matrix, paint, strokeStyle, ancestors }) => {
    if (!paint || outline.length === 0 || ancestors.some(({ name }) => name === 'pattern')) return [];
    const box = boxAround(outline.flatMap((subpath) => flatten(subpath, 0.1 / stretchOf(matrix).most, log)));
    return cornersOf(grown(box, (strokeStyle?.width ?? 0) / 2)).map((corner) => transform(matrix, corner));
  });
  return boxAround(corners);
}
