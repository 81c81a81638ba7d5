/** Turns figures into paths for the vector generator. It has no pixels, so it cannot fill, flood or combine. */
import type { Figure, Path } from '../bus/commands.ts';
import type { BeamPath, Wait, Work } from '../bus/work.ts';
import type { Rgb } from '../common/units.ts';
import { clipPath } from './geometry/clip-path.ts';
import { arcPath, closed, rectanglePath } from './geometry/paths.ts';
import { scanPolygon } from './geometry/polygon.ts';
import { drawCallFor } from './mesh-drawing.ts';
import { type DrawingContext, type Plotter, warn } from './plotter.ts';

/** Hatching lines over the screen's height. */
const HATCH_LINES = 120;

export class VectorPlotter implements Plotter {
  readonly hasPixels = false;

  /** @param isRefreshed false for a storage tube, whose picture stays until it is erased */
  constructor(private readonly isRefreshed: boolean) {}

  draw(figure: Figure, context: DrawingContext): Work {
    switch (figure.kind) {
      case 'point':
        return strokeOne([figure.x, figure.y], context);
      case 'line':
        return strokeOne([figure.x0, figure.y0, figure.x1, figure.y1], context);
      case 'paths':
        return stroke(figure.paths, context);
      case 'circle':
        return stroke([ellipsePath(figure.x, figure.y, figure.radius, figure.radius)], context);
      case 'ellipse':
        return stroke([ellipsePath(figure.x, figure.y, figure.radiusX, figure.radiusY)], context);
      case 'fillRectangle':
        return fill([rectanglePath(figure.x0, figure.y0, figure.x1, figure.y1)], context);
      case 'fillCircle':
        return fill([arcPath(figure.x, figure.y, figure.radius, figure.radius).slice(0, -2)], context);
      case 'fillContours':
        return fill(figure.contours, context);
      case 'flood':
        warn(context, 'A vector display has no pixels to flood, so this draws nothing there.');
        return undefined;
      case 'image':
        warn(context, 'A vector display has no pixels, so it cannot show an image.');
        return undefined;
      case 'clear':
        if (this.isRefreshed) return undefined;
        return { until: 'generator', task: { kind: 'erase', sourceLine: context.state.source.line } };
      case 'mesh': {
        const { paths, colours } = context.pipeline.wireframe(drawCallFor(figure, context));
        return stroke(paths, context, colours);
      }
    }
  }

  /** A path takes its colour from the table when it is made, so a later write cannot change it. */
  beforeTableWrite(): void {}

  /** There are no pages, so a swap only waits for the next refresh. */
  requestSwap(): void {}

  endPicture({ pipeline }: DrawingContext): void {
    if (this.isRefreshed) pipeline.clear();
    else pipeline.keepPicture();
  }
}

const ellipsePath = (x: number, y: number, radiusX: number, radiusY: number): Path =>
  radiusX + radiusY === 0 ? [x, y] : arcPath(x, y, radiusX, radiusY);

/** @param colours one for each path, in place of the drawing colour */
function stroke(paths: readonly Path[], context: DrawingContext, colours?: readonly Rgb[]): Work {
  const { state, table, mode } = context;
  const beamPaths: BeamPath[] = [];
  for (let index = 0; index < paths.length; index++) {
    const colour = colours?.[index] ?? table.shownColourOf(state.colour);
    for (const points of clipPath(paths[index], mode.width, mode.height)) {
      beamPaths.push(beamPathOf(points, colour, context));
    }
  }
  return handOver(beamPaths, context);
}

/** Does what `stroke` does for a point or a straight line, which clipping cannot split, and so needs no growing list. */
function strokeOne(points: Path, context: DrawingContext): Work {
  const { state, table, mode } = context;
  const colour = table.shownColourOf(state.colour);
  const pieces = clipPath(points, mode.width, mode.height);
  return handOver(pieces.length === 0 ? [] : [beamPathOf(pieces[0], colour, context)], context);
}

function beamPathOf(points: Path, colour: Rgb, { state }: DrawingContext): BeamPath {
  const sourceLine = state.source.line;
  return { points, colour, speed: state.beamSpeed, item: state.item ?? sourceLine, sourceLine };
}

/** The work of giving paths to the generator. A host that runs the list must first send each end point over its bus. */
function handOver(paths: readonly BeamPath[], { costs }: DrawingContext): Work {
  const wait: Wait = { until: 'generator', task: { kind: 'draw', paths } };
  if (costs.endpointNs === null) return wait;
  const endpoints = paths.reduce((count, { points }) => count + points.length / 2, 0);
  return { durationNs: endpoints * costs.endpointNs, workUntil: sendOverBus, thenWait: wait };
}

/** The transfer only takes time: the generator gets the paths when it is over. */
function sendOverBus(): void {}

function fill(contours: readonly Path[], context: DrawingContext): Work {
  const isHatched = context.settings.vectorFill === 'hatch';
  const hatching = isHatched ? hatch(contours, context.mode.height) : [];
  warn(context, `A vector display cannot fill, so this is ${isHatched ? 'hatched' : 'outlined'}.`);
  return stroke([...contours.map(closed), ...hatching], context);
}

/** The lines go to and fro, as a pen plotter's do, to keep the dark moves short. */
function hatch(contours: readonly Path[], screenHeight: number): Path[] {
  const spacing = screenHeight / HATCH_LINES;
  const lines: Path[] = [];
  scanPolygon(contours, screenHeight, spacing, (y, left, right) => {
    if (right > left) lines.push(Math.round(y / spacing) % 2 === 0 ? [left, y, right, y] : [right, y, left, y]);
  });
  return lines;
}
