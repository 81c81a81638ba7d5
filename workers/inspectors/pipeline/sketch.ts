import type { Mesh } from '../../../hardware/bus/mesh.ts';
import type { Matrix, Point3, Viewport } from '../../../hardware/bus/scene.ts';
import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { clamp, type Rgb } from '../../../hardware/common/units.ts';
import { assemble } from '../../../hardware/drawing/pipeline/assembly.ts';
import type { DrawCall, ScreenShape } from '../../../hardware/drawing/pipeline/draw-call.ts';
import { FragmentMemory, xOf, yOf } from '../../../hardware/drawing/pipeline/fragment-memory.ts';
import { type FragmentTarget, FragmentUnit } from '../../../hardware/drawing/pipeline/fragments.ts';
import { DEFAULT_PIPELINE_OPTIONS } from '../../../hardware/drawing/pipeline/options.ts';
import { processVertices, transformPositions } from '../../../hardware/drawing/pipeline/vertices.ts';
import { type LineSink, traceLines } from '../../../hardware/drawing/pipeline/wireframe.ts';

const BACKGROUND = 0x07090c;
export const INKS = { wire: 0xc4d2e0, volume: 0x8fb4ff, camera: 0x8fb4ff, lamp: 0xffe9a0, cut: 0xffb347 } as const;

/** A memory with kernels is slow to make, so one is kept. Sketches are drawn one after another, and each clears it. */
let keptMemory: FragmentMemory | null = null;

function clearedMemory({ width, height }: ScreenShape): FragmentMemory {
  if (!keptMemory || keptMemory.width < width || keptMemory.height < height) {
    keptMemory = new FragmentMemory(Math.max(width, keptMemory?.width ?? 0), Math.max(height, keptMemory?.height ?? 0));
  }
  keptMemory.depths.fill(Infinity, 0, width * height);
  return keptMemory;
}

/** A picture for the inspector, drawn by the pipeline's own stages but outside simulated time. */
export class Sketch implements FragmentTarget {
  readonly picture: Picture;
  readonly viewport: Viewport;
  private readonly words: Int32Array;
  private ownMemory: FragmentMemory | null = null;

  constructor(readonly shape: ScreenShape) {
    this.picture = blankPicture(shape.width, shape.height);
    this.viewport = { left: 0, bottom: 0, width: shape.width, height: shape.height };
    this.words = wordsOf(this.picture).fill(wordOf(BACKGROUND));
  }

  get memory(): FragmentMemory {
    this.ownMemory ??= clearedMemory(this.shape);
    return this.ownMemory;
  }

  setPixel(x: number, y: number, colour: Rgb): void {
    this.words[(this.shape.height - 1 - y) * this.shape.width + x] = wordOf(colour);
  }

  write(pixels: Int32Array, colours: Int32Array, first: number, end: number): void {
    for (let at = first; at < end; at++) this.setPixel(xOf(pixels[at]), yOf(pixels[at]), colours[at]);
  }

  fill(draw: DrawCall): void {
    new FragmentUnit(draw, assemble(draw, processVertices(draw)), this).takeUpTo(Infinity);
  }

  /** The denser a mesh the fainter its lines, or it would be a blot. */
  wireOpacity({ edgeFlags }: Mesh): number {
    return clamp(this.shape.width / 12 / Math.sqrt(edgeFlags.length), 0.04, 0.85);
  }

  /** Lines between pairs of points. */
  lines(points: readonly Point3[], matrix: Matrix, colour: Rgb, opacity = 1): void {
    const ends = Uint32Array.from(points.keys());
    const window = { viewport: this.viewport, options: DEFAULT_PIPELINE_OPTIONS };
    traceLines(transformPositions(points.flat(), matrix), ends, window, this.addLine(colour, opacity));
  }

  /** Draws smooth lines, by sharing each step between the two nearest pixels. */
  addLine(colour: Rgb, opacity: number): LineSink {
    const { width, height } = this.shape;
    return (x0, y0, x1, y1) => {
      const steep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
      const from = steep ? y0 : x0;
      const to = steep ? y1 : x1;
      const slope = (steep ? x1 - x0 : y1 - y0) / (to - from);
      const end = Math.min(Math.max(from, to), steep ? height : width);
      for (let along = Math.max(0, Math.ceil(Math.min(from, to))); along < end; along++) {
        const across = (steep ? x0 : y0) + slope * (along - from);
        const below = Math.floor(across);
        this.blend(steep ? below : along, steep ? along : below, colour, opacity * (1 - across + below));
        this.blend(steep ? below + 1 : along, steep ? along : below + 1, colour, opacity * (across - below));
      }
    };
  }

  private blend(x: number, y: number, colour: Rgb, share: number): void {
    const { width, height, rgba } = this.picture;
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    const at = 4 * ((height - 1 - y) * width + x);
    rgba[at] += share * (redOf(colour) - rgba[at]);
    rgba[at + 1] += share * (greenOf(colour) - rgba[at + 1]);
    rgba[at + 2] += share * (blueOf(colour) - rgba[at + 2]);
  }
}
