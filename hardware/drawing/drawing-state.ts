import type { LineAlgorithmName, Path, WriteOperation } from '../bus/commands.ts';
import type { Place } from '../common/input-error.ts';
import { Scene } from './pipeline/scene.ts';

/** The default text is this many times less tall than the screen, and never under `SMALLEST_TEXT` pixels. */
const TEXT_SIZES_PER_SCREEN = 34;
const SMALLEST_TEXT = 5;

/** All that a figure is drawn with, besides its own coordinates. */
export class DrawingState {
  /** The current position: where the last `moveTo`, `pointTo` or `lineTo` ended. */
  x = 0;
  y = 0;
  operation: WriteOperation = 'COPY';
  /** The height of a capital, in pixels. */
  textSize: number;
  /** What the light pen reports for the strokes drawn now. Null stands for their source line. */
  item: number | null = null;
  /** A share of a vector display's full writing speed. */
  beamSpeed = 1;
  /** The contours that wait for the next `fillPolygon`, and how many points they have. */
  readonly contours: Path[] = [];
  contourPoints = 0;
  readonly scene = new Scene();
  /** Where in the program the command in hand comes from. */
  source: Place = { line: 0, column: 0 };

  /** @param colour a pixel value */
  constructor(
    public colour: number,
    public lineAlgorithm: LineAlgorithmName,
    screenHeight: number,
  ) {
    this.textSize = Math.max(SMALLEST_TEXT, Math.round(screenHeight / TEXT_SIZES_PER_SCREEN));
  }
}
