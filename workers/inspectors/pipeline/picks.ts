import { mat4 } from 'gl-matrix';
import type { Matrix, Point3 } from '../../../hardware/bus/scene.ts';
import { wordsOf } from '../../../hardware/common/picture.ts';
import type { Rgb } from '../../../hardware/common/units.ts';
import { identity } from '../../../hardware/drawing/pipeline/camera.ts';
import { CLIP_PLANES, outcodeOf } from '../../../hardware/drawing/pipeline/clipper.ts';
import type { DrawCall, ScreenShape } from '../../../hardware/drawing/pipeline/draw-call.ts';
import type { DrawRecord } from '../../../hardware/drawing/pipeline/draw-log.ts';
import { Interpolator } from '../../../hardware/drawing/pipeline/interpolator.ts';
import { Lighting } from '../../../hardware/drawing/pipeline/lighting.ts';
import { shadeAt } from '../../../hardware/drawing/pipeline/plain-fragments.ts';
import { modulated, texelIndexAt } from '../../../hardware/drawing/pipeline/texture.ts';
import { TriangleScan } from '../../../hardware/drawing/pipeline/triangle-scan.ts';
import { transformPositions, VERTEX_SIZE, W, X, Y, Z } from '../../../hardware/drawing/pipeline/vertices.ts';
import { scissorOf, toWindow } from '../../../hardware/drawing/pipeline/viewport.ts';
import { moved, type StagePictureName, seenIn, viewpointOf } from './viewpoints.ts';

/** Both count from 0: the mesh among those of the frame, and the vertex in it. */
export interface VertexPick {
  readonly mesh: number;
  readonly vertex: number;
}

/** One point of a mesh in each space. */
export interface PointTrace {
  readonly object: Point3;
  readonly world: Point3;
  readonly eye: Point3;
  readonly clip: number[];
  /** The clipping planes that it lies beyond. */
  readonly outside: string[];
  readonly device: number[];
  /** x and y in pixels, and depth. */
  readonly window: number[];
}

export interface VertexTrace extends PointTrace {
  readonly normal: number[];
  readonly terms: readonly [ambient: number, diffuse: number, specular: number];
  readonly colour: number[];
}

export function tracePoint(draw: DrawCall, object: Point3): PointTrace {
  const world = moved(object, draw.model);
  const clip = transformPositions(object, draw.combined);
  const window = clip.slice();
  toWindow(window, 0, draw.viewport);
  return {
    object,
    world,
    eye: moved(world, draw.view),
    clip: [...clip.subarray(X, W + 1)],
    outside: CLIP_PLANES.filter((_, plane) => outcodeOf(clip, 0) & (1 << plane)),
    device: [X, Y, Z].map((axis) => clip[axis] / clip[W]),
    window: [...window.subarray(X, Z + 1)],
  };
}

export function traceVertex(draw: DrawCall, vertex: number): VertexTrace {
  const [x, y, z] = draw.mesh.positions.subarray(3 * vertex, 3 * vertex + 3);
  const lighting = new Lighting(draw);
  const colour = new Float64Array(3);
  lighting.placeVertex(vertex);
  lighting.shine(1);
  lighting.writeColour(vertex, colour, 0);
  return {
    ...tracePoint(draw, [x, y, z]),
    normal: [lighting.normal.x, lighting.normal.y, lighting.normal.z],
    terms: [lighting.ambient, lighting.diffuse, lighting.specular],
    colour: [...colour],
  };
}

/** The point of a mesh that is seen at a pixel and a depth. Null where a scale of 0 has left no way back. */
export function pointSeenAt({ viewport, combined }: DrawCall, x: number, y: number, depth: number): Point3 | null {
  const back = mat4.invert(identity(), combined) as Matrix | null;
  const across = (2 * (x + 0.5 - viewport.left)) / viewport.width - 1;
  const up = (2 * (y + 0.5 - viewport.bottom)) / viewport.height - 1;
  return back && moved([across, up, 2 * depth - 1], back);
}

/** Shares of a picture's width and height, from its bottom left. */
export type Spot = readonly [across: number, up: number];

function spotOf({ viewport, screen }: DrawCall, vertices: Float64Array, at: number): Spot | null {
  if (outcodeOf(vertices, at) !== 0) return null;
  toWindow(vertices, at, viewport);
  return [(vertices[at + X] + 0.5) / screen.width, (vertices[at + Y] + 0.5) / screen.height];
}

/** Where a point of the subject is in a stage's picture. */
export function spotOfPoint(stage: StagePictureName, draw: DrawCall, point: Point3): Spot | null {
  const seen = seenIn(stage, draw, viewpointOf(stage, draw, draw.screen.aspect), draw.screen);
  return spotOf(seen, transformPositions(point, seen.combined), 0);
}

/** Vertices this near a click, as a share of the picture's height, count as hit, and the foremost of them wins. */
const REACH = 0.015;

export function vertexNear(
  stage: StagePictureName,
  records: readonly DrawRecord[],
  subject: DrawRecord,
  [across, up]: Spot,
): VertexPick | null {
  const shape: ScreenShape = subject.draw.screen;
  const viewpoint = viewpointOf(stage, subject.draw, shape.aspect);
  let best: VertexPick | null = null;
  let [bestDistance, bestDepth] = [Infinity, Infinity];
  records.forEach((record, mesh) => {
    if (stage === 'object' && record !== subject) return;
    const seen = seenIn(stage, record.draw, viewpoint, shape);
    const vertices = transformPositions(seen.mesh.positions, seen.combined);
    for (let at = 0; at < vertices.length; at += VERTEX_SIZE) {
      const spot = spotOf(seen, vertices, at);
      if (!spot) continue;
      const distance = Math.max(REACH, Math.hypot((spot[0] - across) * shape.aspect, spot[1] - up));
      if (distance > bestDistance || (distance === bestDistance && vertices[at + Z] >= bestDepth)) continue;
      [best, bestDistance, bestDepth] = [{ mesh, vertex: at / VERTEX_SIZE }, distance, vertices[at + Z]];
    }
  });
  return best;
}

/** One fragment at a pixel. */
export interface FragmentTrace {
  readonly mesh: number;
  readonly primitive: number;
  readonly vertices: number[];
  readonly depth: number;
  /** Null without a texture. */
  readonly uv: number[] | null;
  /** Its corners' colours interpolated, and that times the texel. */
  readonly shade: Rgb;
  readonly colour: Rgb;
  readonly passed: boolean;
}

function verticesOf({ mesh: { triangles, lines } }: DrawCall, primitive: number): number[] {
  const line = primitive - triangles.length / 3;
  return [
    ...(line < 0 ? triangles.subarray(3 * primitive, 3 * primitive + 3) : lines.subarray(2 * line, 2 * line + 2)),
  ];
}

/** What the fragment stage makes of the piece that an interpolator is set to, at one pixel. */
function fragmentAt(
  { texture }: DrawCall,
  interpolator: Interpolator,
  x: number,
  y: number,
): Pick<FragmentTrace, 'depth' | 'uv' | 'shade' | 'colour'> {
  const { depth, overW, u, v } = interpolator;
  const shade = shadeAt(interpolator, x, y);
  return {
    depth: Math.fround(depth.at(x, y)),
    uv: texture && [u, v].map((plane) => plane.at(x, y) / overW.at(x, y)),
    shade,
    colour: texture ? modulated(shade, wordsOf(texture)[texelIndexAt(texture, interpolator, x, y)]) : shade,
  };
}

/** Every fragment that falls on a pixel, in order of arrival. The rasterizer runs again, scissored to that pixel. */
export function tracePixel(records: readonly DrawRecord[], x: number, y: number): FragmentTrace[] {
  const traces: FragmentTrace[] = [];
  let stored = Infinity;
  records.forEach(({ draw, plan }, mesh) => {
    const { left, right, bottom, top } = scissorOf(draw);
    if (!plan || x < left || x >= right || y < bottom || y >= top) return;
    const { pieces, firstPiece, fates } = plan.assembly;
    const scan = new TriangleScan(pieces, { left: x, right: x + 1, bottom: y, top: y + 1 });
    const interpolator = new Interpolator(pieces, draw.options.perspectiveCorrection, draw.texture !== null);
    for (let primitive = 0; primitive < fates.length; primitive++) {
      for (let piece = firstPiece[primitive]; piece < firstPiece[primitive + 1]; piece++) {
        scan.start(piece);
        if (!scan.nextRow() || scan.left === scan.right) continue;
        interpolator.start(piece);
        const fragment = fragmentAt(draw, interpolator, x, y);
        const passed = !draw.options.depthTest || fragment.depth < stored;
        if (passed) stored = fragment.depth;
        traces.push({ mesh, primitive, vertices: verticesOf(draw, primitive), ...fragment, passed });
      }
    }
  });
  return traces;
}
