/** What the user has picked, followed through the stages of one frame. */
import type { DrawRecord } from '../../../hardware/drawing/pipeline/draw-log.ts';
import {
  type FragmentTrace,
  type PointTrace,
  pointSeenAt,
  tracePixel,
  tracePoint,
  traceVertex,
  type VertexPick,
  type VertexTrace,
} from './picks.ts';

export interface PixelPick {
  readonly x: number;
  readonly y: number;
}

export type Picked = VertexPick | PixelPick;

export interface VertexFocus extends VertexPick {
  readonly kind: 'vertex';
  readonly point: VertexTrace;
}

export interface PixelFocus extends PixelPick {
  readonly kind: 'pixel';
  /** In order of arrival. Where there are too many, the last of them that stayed is still among these. */
  readonly fragments: FragmentTrace[];
  readonly fragmentCount: number;
  /** The fragment that stayed, and the point of its mesh that it shows. */
  readonly shown: FragmentTrace | null;
  readonly point: PointTrace | null;
}

export type Focus = VertexFocus | PixelFocus;

const MOST_FRAGMENTS_LISTED = 12;

function pixelFocus(records: readonly DrawRecord[], { x, y }: PixelPick): PixelFocus {
  const all = tracePixel(records, x, y);
  const shown = all.findLast(({ passed }) => passed) ?? null;
  const draw = shown && records[shown.mesh].draw;
  const object = draw && pointSeenAt(draw, x, y, shown.depth);
  const fragments = all.filter((fragment, at) => at < MOST_FRAGMENTS_LISTED || fragment === shown);
  return {
    kind: 'pixel',
    x,
    y,
    fragments,
    fragmentCount: all.length,
    shown,
    point: object && tracePoint(draw, object),
  };
}

/** Null where the frame has no such vertex or pixel, as after an edit of the program. */
export function focusOn(records: readonly DrawRecord[], picked: Picked | null): Focus | null {
  if (!picked || records.length === 0) return null;
  if ('vertex' in picked) {
    const draw = records[picked.mesh]?.draw;
    if (draw?.mesh.positions[3 * picked.vertex] === undefined) return null;
    return { kind: 'vertex', mesh: picked.mesh, vertex: picked.vertex, point: traceVertex(draw, picked.vertex) };
  }
  const [{ draw, plan }] = records;
  return plan && picked.x < draw.screen.width && picked.y < draw.screen.height ? pixelFocus(records, picked) : null;
}

/** The number of the mesh that is shown alone: the one picked, or else the one with the most vertices. */
export function subjectOf(records: readonly DrawRecord[], focus: Focus | null): number {
  const sizes = records.map(({ draw }) => draw.mesh.positions.length);
  return (focus?.kind === 'vertex' ? focus.mesh : focus?.shown?.mesh) ?? sizes.indexOf(Math.max(...sizes));
}
