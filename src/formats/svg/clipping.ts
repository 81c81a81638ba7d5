import { canBeSeen, fillAreaOf, ScreenStroke, TOLERANCE } from './areas.ts';
import { asBox, type Box, boxAround, encloses, type Matrix, overlaps } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { flatten } from './outline.ts';
import { lineThrough, type Primitive, pointsOf, withoutText } from './primitive.ts';
import { clipLine, clipRegion, type Region, subtractRegion, unionOf } from './regions.ts';
import type { Clip } from './shape.ts';

/** This is the part of the screen that a clip leaves visible. */
interface ClipWindow {
  readonly region: Region;
  readonly bounds: Box;
  readonly isBox: boolean;
}

/** Cuts primitives to clip paths, masks, viewports and the page. */
export class PrimitiveClipper {
  private readonly windows = new Map<Clip, ClipWindow>();

  constructor(
    private readonly pageToScreen: Matrix,
    private readonly log: ImportLog,
  ) {}

  /** Returns whether it is certain that these clips cut nothing from the box. */
  leavesWhole(clips: readonly Clip[], box: Box): boolean {
    return clips.every((clip) => contains(this.windowOf(clip), box));
  }

  cut(primitives: Primitive[], clips: readonly Clip[]): Primitive[] {
    return clips.reduce((kept, clip) => kept.flatMap((one) => this.cutOne(one, this.windowOf(clip))), primitives);
  }

  /** A circle arrives here only if `leavesWhole` holds for it. */
  private cutOne(primitive: Primitive, window: ClipWindow): Primitive[] {
    const points = pointsOf(primitive);
    this.log.spend('edge comparisons', 10 * points.length);
    const bounds = boxAround(points);
    if (primitive.kind === 'circle' || contains(window, bounds)) return [primitive];
    if (!Number.isFinite(bounds.width + bounds.height) || !overlaps(window.bounds, bounds)) return [];
    if (primitive.kind === 'text') return withoutText(primitive).flatMap((line) => this.cutOne(line, window));
    if (primitive.kind === 'fill') {
      const region = clipRegion(primitive.region, window.region, this.log);
      return region.length > 0 ? [{ kind: 'fill', region }] : [];
    }
    const line = flatten(primitive.subpath, TOLERANCE, this.log);
    const pieces = clipLine(primitive.subpath.closed ? [...line, line[0]] : line, window.region, this.log);
    return pieces.map((piece) => lineThrough(piece, false));
  }

  private windowOf(clip: Clip): ClipWindow {
    const known = this.windows.get(clip);
    if (known) return known;
    let regions: Region[] = [];
    for (const part of clip) {
      const area = this.areaOf(part);
      if (part.subtracts) regions = [subtractRegion(unionOf(regions, this.log), area, this.log)];
      else regions.push(area);
    }
    const region = unionOf(regions, this.log);
    const isBox = region.length === 1 && asBox(region[0]) !== undefined;
    const window = { region, bounds: boxAround(region.flat()), isBox };
    this.windows.set(clip, window);
    return window;
  }

  /** A part of a clip may be clipped itself. */
  private areaOf({ shape, rule }: Clip[number]): Region {
    const { pageToScreen, log } = this;
    if (!canBeSeen(shape.matrix) || shape.strokeStyle?.width === 0) return [];
    const area = shape.strokeStyle
      ? unionOf(new ScreenStroke(shape, shape.strokeStyle, pageToScreen, log).areas(), log)
      : fillAreaOf(shape, rule, pageToScreen, log);
    return shape.clips.reduce((kept, clip) => clipRegion(kept, this.windowOf(clip).region, log), area);
  }
}

/** Half a pixel of slack keeps a line that runs along the edge of the window. */
function contains({ isBox, bounds }: ClipWindow, box: Box): boolean {
  return isBox && encloses(bounds, box, 0.5);
}
