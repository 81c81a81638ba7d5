/**
 * Turns figures into timed frame-buffer writes, using the rasterizer and the 3D pipeline.
 * Not emulated: wide or dashed lines, pattern fills and block copies.
 */
import type { Figure, FittedPicture, Path } from '../bus/commands.ts';
import type { ScanOut } from '../bus/signal.ts';
import type { Job, Work } from '../bus/work.ts';
import { roundHalfUp as round } from '../common/units.ts';
import type { RasterOp } from '../memory/frame-buffer.ts';
import type { MemoryPort } from '../memory/memory-port.ts';
import { drawCallFor } from './mesh-drawing.ts';
import { FrameBufferTarget } from './pipeline/frame-buffer-target.ts';
import { type DrawingContext, type Plotter, pointsIn, warn } from './plotter.ts';
import { Circle, ellipse, filledCircle } from './rasterizer/circle.ts';
import { filledPolygon, floodedRegion } from './rasterizer/fills.ts';
import { ImageJob } from './rasterizer/image-job.ts';
import { Line } from './rasterizer/line.ts';
import { LINE_COSTS } from './rasterizer/line-cost.ts';
import { frameFromLeft } from './rasterizer/line-frame.ts';
import { NearestLine, ShadedLine } from './rasterizer/other-lines.ts';
import { outline, outlineOnce } from './rasterizer/outline.ts';
import { Rectangle } from './rasterizer/rectangle.ts';
import type { Shape } from './rasterizer/shape.ts';
import { ShapeJob } from './rasterizer/shape-job.ts';

/** The pixel-write times that one step takes. A word holds four pixels of a span, and a block write clears sixteen. */
const WRITES = { pixel: 1, octantStep: 8, spanPixel: 1 / 4, floodPixel: 2, clearedPixel: 1 / 16 };

const rounded = (paths: readonly Path[]): Path[] => paths.map((points) => points.map(round));

export class RasterPlotter implements Plotter {
  readonly hasPixels = true;

  constructor(
    private readonly port: MemoryPort,
    private readonly scanOut: ScanOut,
  ) {}

  draw(figure: Figure, context: DrawingContext): Work {
    const { frameBuffer: screen } = context;
    switch (figure.kind) {
      case 'point': {
        const x = round(figure.x);
        const y = round(figure.y);
        return jobFor(new Rectangle(screen, x, y, x, y), context, WRITES.pixel);
      }
      case 'line':
        return lineJob(round(figure.x0), round(figure.y0), round(figure.x1), round(figure.y1), context);
      case 'paths': {
        const outlineOf = context.state.operation === 'XOR' ? outlineOnce : outline;
        return jobFor(outlineOf(screen, rounded(figure.paths)), context, WRITES.pixel, pointsIn(figure.paths));
      }
      case 'circle': {
        const shape = new Circle(screen, round(figure.x), round(figure.y), round(figure.radius));
        return jobFor(shape, context, WRITES.octantStep);
      }
      case 'ellipse': {
        const [radiusX, radiusY] = [round(figure.radiusX), round(figure.radiusY)];
        const shape = ellipse(screen, round(figure.x), round(figure.y), radiusX, radiusY);
        return jobFor(shape, context, WRITES.pixel, radiusX + radiusY);
      }
      case 'fillRectangle': {
        const shape = new Rectangle(screen, round(figure.x0), round(figure.y0), round(figure.x1), round(figure.y1));
        return jobFor(shape, context, WRITES.spanPixel);
      }
      case 'fillCircle': {
        const shape = filledCircle(screen, round(figure.x), round(figure.y), round(figure.radius));
        return jobFor(shape, context, WRITES.spanPixel);
      }
      case 'fillContours': {
        const shape = filledPolygon(screen, rounded(figure.contours));
        return jobFor(shape, context, WRITES.spanPixel, pointsIn(figure.contours));
      }
      case 'flood':
        return jobFor(
          floodedRegion(screen, screen.drawn, round(figure.x), round(figure.y)),
          context,
          WRITES.floodPixel,
        );
      case 'clear': {
        const everything = new Rectangle(screen, 0, 0, screen.width, screen.height);
        return jobFor(everything, context, WRITES.clearedPixel, 0, screen.rasterOp(0, 'COPY'));
      }
      case 'image':
        return figure.picture ? this.imageJob(figure.picture, context) : undefined;
      case 'mesh':
        return meshJob(figure, context);
    }
  }

  beforeTableWrite({ nowNs }: DrawingContext): void {
    this.scanOut.scanBefore(nowNs);
  }

  requestSwap(): void {
    this.port.requestSwap();
  }

  endPicture({ pipeline }: DrawingContext): void {
    pipeline.keepPicture();
  }

  private imageJob(picture: FittedPicture, context: DrawingContext): Job {
    const { state, table, frameBuffer, costs } = context;
    if (!table.isDirect) {
      const drawingColour = table.colourOf(state.colour);
      this.beforeTableWrite(context);
      for (const [entry, colour] of picture.palette.entries()) table.set(entry, colour);
      // The drawing colour's old entry may now hold something else.
      if (table.colourOf(state.colour) !== drawingColour) state.colour = table.nearest(drawingColour);
    }
    return new ImageJob(picture, frameBuffer, state.operation, state.source.line, costs.pixelWriteNs);
  }
}

/** Both costs are in pixel-write times. */
function jobFor(shape: Shape, context: DrawingContext, stepCost: number, setUpCost = 0, rasterOp?: RasterOp): Job {
  const { frameBuffer, state } = context;
  const { pixelWriteNs } = context.costs;
  const op = rasterOp ?? frameBuffer.rasterOp(state.colour, state.operation);
  return new ShapeJob(shape, frameBuffer, op, state.source.line, stepCost * pixelWriteNs, setUpCost * pixelWriteNs);
}

/** A line between whole-number ends, by the current algorithm and at that algorithm's cost. */
function lineJob(x0: number, y0: number, x1: number, y1: number, context: DrawingContext): Job {
  const { frameBuffer, table, state } = context;
  const { colour, operation, lineAlgorithm } = state;
  if (lineAlgorithm === 'bresenham') return jobFor(new Line(frameBuffer, x0, y0, x1, y1), context, WRITES.pixel);
  const frame = frameFromLeft([x0, y0], [x1, y1]);
  const op = frameBuffer.rasterOp(colour, operation);
  const isShaded = lineAlgorithm === 'wu' && operation === 'COPY';
  if (lineAlgorithm === 'wu' && !isShaded) {
    warn(context, `Wu's line cannot blend under OP ${operation}: only the brighter pixel of each pair is written.`);
  }
  const shape = isShaded
    ? new ShadedLine(frameBuffer, frame, table, colour, op)
    : new NearestLine(frameBuffer, frame, lineAlgorithm === 'midpoint' ? 'straight' : 'up');
  const { step, setUp } = LINE_COSTS[lineAlgorithm];
  return jobFor(shape, context, step, setUp, op);
}

function meshJob(figure: Extract<Figure, { kind: 'mesh' }>, context: DrawingContext): Job {
  const { frameBuffer, table, state, settings, costs, pipeline } = context;
  if (settings.dither === 'floyd-steinberg' && table.planes < 24) {
    warn(context, 'Fragments come in no order that an error could be passed along, so a mesh’s dither is ordered.');
  }
  const writing = { operation: state.operation, sourceLine: state.source.line, dithers: settings.dither !== 'none' };
  const target = new FrameBufferTarget(frameBuffer, table, writing, pipeline.fragmentMemory(frameBuffer));
  return pipeline.shade(drawCallFor(figure, context), target, costs.overlapsStages, costs.stageSlowdown);
}
