import type { LineAlgorithmName, Path, WriteOperation } from '../bus/commands.ts';
import type { Place } from '../common/input-error.ts';
import { Scene } from './pipeline/scene.ts';

/** The default text height is the screen's height divided by this, but at least `SMALLEST_TEXT` pixels. */
const TEXT_SIZES_PER_SCREEN = 34;
const SMALLEST_TEXT = 5;

/** Holds everything that affects how a figure is drawn, apart from the figure's own coordinates. */
export class DrawingState {
  /** The current position is where the last `moveTo`, `pointTo` or `lineTo` ended. */
  x = 0;
  y = 0;
  operation: WriteOperation = 'COPY';
  /** This is the height of a capital letter, in pixels. */
  textSize: number;
  /** The light pen reports this number for the strokes that are drawn now. With null it reports their source line. */
  item: number | null = null;
  /** The speed is a fraction of a vector display's full writing speed. */
  beamSpeed = 1;
  /** These contours wait for the next `fillPolygon`. `contourPoints` counts their points. */
  readonly contours: Path[] = [];
  contourPoints = 0;
  readonly scene = new Scene();
  /** The current command comes from this place in the program. */
  source: Place = { line: 0, column: 0 };

  /** `colour` is a pixel value, not an RGB colour. */
  constructor(
    public colour: number,
    public lineAlgorithm: LineAlgorithmName,
    screenHeight: number,
  ) {
    this.textSize = Math.max(SMALLEST_TEXT, Math.round(screenHeight / TEXT_SIZES_PER_SCREEN));
  }
}
