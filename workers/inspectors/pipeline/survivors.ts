/** What clipping and culling have left, in device coordinates, where the view volume is a cube. */

import type { Mesh } from '../../../hardware/bus/mesh.ts';
import type { Matrix, Point3 } from '../../../hardware/bus/scene.ts';
import { type Assembly, CORNER_SIZE, CUT } from '../../../hardware/drawing/pipeline/assembly.ts';
import type { DrawCall } from '../../../hardware/drawing/pipeline/draw-call.ts';
import type { DrawRecord } from '../../../hardware/drawing/pipeline/draw-log.ts';
import { COLOUR, transformPositions, VERTEX_SIZE, W, X, Y, Z } from '../../../hardware/drawing/pipeline/vertices.ts';
import { clipLines, traceLines, wiresOf } from '../../../hardware/drawing/pipeline/wireframe.ts';
import { INKS, type Sketch } from './sketch.ts';
import { seenIn } from './viewpoints.ts';

/** The corners of an assembly's pieces as an unlit mesh in normalized device coordinates. */
function survivorsOf({ viewport }: DrawCall, { pieces }: Assembly): Mesh {
  const count = pieces.length / CORNER_SIZE;
  const positions = new Float32Array(3 * count);
  const colours = new Uint8Array(3 * count);
  const triangles = new Uint32Array(count);
  for (let corner = 0, at = 0; corner < count; corner++, at += CORNER_SIZE) {
    positions[3 * corner] = (2 * (pieces[at + X] + 0.5 - viewport.left)) / viewport.width - 1;
    positions[3 * corner + 1] = (2 * (pieces[at + Y] + 0.5 - viewport.bottom)) / viewport.height - 1;
    positions[3 * corner + 2] = 2 * pieces[at + Z] - 1;
    for (let gun = 0; gun < 3; gun++) colours[3 * corner + gun] = pieces[at + COLOUR + gun];
    triangles[corner] = corner;
  }
  const [normals, uvs] = [new Float32Array(3 * count), new Float32Array(2 * count)];
  return {
    positions,
    normals,
    uvs,
    colours,
    triangles,
    edgeFlags: new Uint8Array(count / 3),
    lines: new Uint32Array(),
  };
}

/** The sides of the triangles that the clipper made. */
function cutSides({ fates, firstPiece }: Assembly): Uint32Array {
  const ends: number[] = [];
  fates.forEach((fate, primitive) => {
    for (let at = 3 * firstPiece[primitive]; fate === CUT && at < 3 * firstPiece[primitive + 1]; at += 3) {
      ends.push(at, at + 1, at + 1, at + 2, at + 2, at);
    }
  });
  return Uint32Array.from(ends);
}

/** Gives a function that outlines the cut triangles, to be called once every mesh is filled. */
function drawTriangles(sketch: Sketch, draw: DrawCall, assembly: Assembly, viewpoint: Matrix): () => void {
  const seen = seenIn('clipped', draw, viewpoint, sketch.shape);
  const mesh = survivorsOf(draw, assembly);
  const options = { ...seen.options, lighting: false, shading: 'gouraud' as const };
  sketch.fill({ ...seen, mesh, combined: viewpoint, options, colour: 0xffffff });
  const ends = cutSides(assembly);
  return () => {
    if (ends.length > 0)
      traceLines(transformPositions(mesh.positions, viewpoint), ends, seen, sketch.addLine(INKS.cut, 0.7));
  };
}

function drawLines(sketch: Sketch, draw: DrawCall, viewpoint: Matrix): void {
  const vertices = transformPositions(draw.mesh.positions, draw.combined);
  const [whole, cut]: Point3[][] = [[], []];
  clipLines(vertices, wiresOf(draw, vertices), draw.options.clipping, (corners, _, isCut) => {
    for (const at of [0, VERTEX_SIZE]) {
      const w = corners[at + W];
      (isCut ? cut : whole).push([corners[at + X] / w, corners[at + Y] / w, corners[at + Z] / w]);
    }
  });
  sketch.lines(whole, viewpoint, INKS.wire, sketch.wireOpacity(draw.mesh));
  sketch.lines(cut, viewpoint, INKS.cut);
}

export function drawSurvivors(sketch: Sketch, records: readonly DrawRecord[], viewpoint: Matrix): void {
  const outlines: (() => void)[] = [];
  for (const { draw, plan } of records) {
    if (plan) outlines.push(drawTriangles(sketch, draw, plan.assembly, viewpoint));
    else drawLines(sketch, draw, viewpoint);
  }
  for (const outline of outlines) outline();
}
