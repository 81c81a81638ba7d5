import type { Machine } from '../machine.ts';
import type { WriteOperation } from '../memory/frame-buffer.ts';
import type { Path } from './geometry/paths.ts';
import { Scene } from './pipeline/scene.ts';
import type { LineAlgorithmName } from './rasterizer/line-job.ts';

const WHITE = 0xffffff;

/** The display processor's drawing state, as it is at the start of the list. */
export class Registers {
  x = 0;
  y = 0;
  /** Where the last move, point or line through X and Y ended. */
  penX = 0;
  penY = 0;
  colour: number;
  operation: WriteOperation = 'COPY';
  lineAlgorithm: LineAlgorithmName;
  /** The height of a capital, in pixels. */
  textSize: number;
  /** What the light pen reports for the strokes drawn now; null for their line number. */
  item: number | null = null;
  /** A share of a vector display's full writing speed. */
  beamSpeed = 1;
  readonly contours: Path[] = [];
  contourPoints = 0;
  readonly scene = new Scene();

  constructor({ table, settings, frameBuffer }: Machine) {
    this.colour = table.nearest(WHITE);
    this.lineAlgorithm = settings.lineAlgorithm;
    this.textSize = Math.max(5, Math.round(frameBuffer.height / 34));
  }
}
