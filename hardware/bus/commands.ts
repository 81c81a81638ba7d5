/**
 * This file lists the commands that the drawing unit takes. They are plain data. Coordinates are real numbers of pixels
 * from the bottom-left corner, and the caller keeps them within `MAX_COORDINATE`, and radii from 0 to `MAX_RADIUS`.
 */
import type { Rgb } from '../common/units.ts';
import type { Mesh } from './mesh.ts';
import type { Matrix, SceneSetup } from './scene.ts';

/** A path lists its points as x0, y0, x1, y1 and so on. */
export type Path = readonly number[];

export const WRITE_OPERATIONS = ['COPY', 'XOR', 'OR', 'AND'] as const;
export type WriteOperation = (typeof WRITE_OPERATIONS)[number];

export const LINE_ALGORITHM_NAMES = ['bresenham', 'midpoint', 'dda', 'direct', 'wu'] as const;
export type LineAlgorithmName = (typeof LINE_ALGORITHM_NAMES)[number];

/** A fitted picture has been scaled and quantized to suit the frame buffer and the lookup table. */
export interface FittedPicture {
  /** There is one value for every pixel of the screen, top row first. */
  readonly values: Uint32Array;
  /** The lookup table must hold these colours, from entry 0. The list is empty for direct colour. */
  readonly palette: readonly Rgb[];
}

/** A figure is a shape that each kind of display draws in its own way. */
export type Figure = Readonly<
  | { kind: 'point'; x: number; y: number }
  | { kind: 'line' | 'fillRectangle'; x0: number; y0: number; x1: number; y1: number }
  | { kind: 'paths'; paths: readonly Path[] }
  | { kind: 'circle' | 'fillCircle'; x: number; y: number; radius: number }
  | { kind: 'ellipse'; x: number; y: number; radiusX: number; radiusY: number }
  | { kind: 'fillContours'; contours: readonly Path[] }
  | { kind: 'flood'; x: number; y: number }
  | { kind: 'clear' }
  /** Fitting a picture is slow, so a caller gives null for a display that has no pixels to show it with. */
  | { kind: 'image'; picture: FittedPicture | null }
  | { kind: 'mesh'; name: string; mesh: Mesh }
>;

/** The drawing unit turns each of these commands into a figure, using its state. */
export type FigureCommand = Readonly<
  /** Each of these three moves the current position to (x, y). `lineTo` draws from the previous position. */
  | { kind: 'moveTo' | 'pointTo' | 'lineTo'; x: number; y: number }
  /** This draws a point in a colour of its own, and leaves the drawing colour as it was. */
  | { kind: 'colouredPoint'; x: number; y: number; value: number }
  | { kind: 'text'; x: number; y: number; text: string }
  /** `fillPolygon` also fills the contours that have been added since the last one. */
  | { kind: 'addContour' | 'fillPolygon'; points: Path }
>;

/** These commands change how later figures are drawn. A pixel value loses the bits for which there are no planes. */
export type StateCommand = Readonly<
  | { kind: 'setColour'; value: number }
  | { kind: 'setOperation'; operation: WriteOperation }
  | { kind: 'setLineAlgorithm'; algorithm: LineAlgorithmName }
  | { kind: 'setTextSize'; height: number }
  | { kind: 'setItem'; item: number }
  | { kind: 'setBeamSpeed'; share: number }
  | { kind: 'setScene'; changes: Partial<SceneSetup> }
  | { kind: 'transform'; matrix: Matrix }
  | { kind: 'pushMatrix' | 'popMatrix' }
  /** This puts the drawing state back to what it is at power-on. */
  | { kind: 'reset' }
>;

/** These commands act directly on the memory and the display. */
export type DisplayCommand = Readonly<
  | { kind: 'setTableEntry'; index: number; colour: Rgb }
  | { kind: 'cycleTable'; first: number; last: number; steps: number }
  | { kind: 'setPlaneMask'; planes: number }
  | { kind: 'setDrawPage'; page: 0 | 1 }
  | { kind: 'swapPages' }
  | { kind: 'waitForRow'; y: number }
  /** `endPicture` says that one picture of an animation is complete, and `endDrawing` that the caller has stopped. */
  | { kind: 'endPicture' | 'endDrawing' }
>;

export type DrawingCommand = Figure | FigureCommand | StateCommand | DisplayCommand;
