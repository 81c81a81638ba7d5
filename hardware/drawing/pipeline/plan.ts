import { InputError } from '../../common/input-error.ts';
import { type Assembly, assemble, CUT } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import type { Workload } from './stage-line.ts';
import { TriangleScan } from './triangle-scan.ts';
import { processVertices } from './vertices.ts';
import { scissorOf } from './viewport.ts';

export const STAGE_NAMES = ['vertex', 'assembly', 'rasterizer', 'fragment'] as const;

/** Nanoseconds. They are of no one machine: about a workstation of the early 1990s, at 25 million pixels a second. */
const COSTS_NS = {
  fetchPrimitive: 200,
  transformVertex: 800,
  lightVertex: 1200,
  assemblePrimitive: 600,
  cutPrimitive: 2400,
  setUpTriangle: 800,
  scanFragment: 10,
  shadeFragment: 30,
  textureFragment: 20,
} as const;

/** Of one mesh, counting every row that a triangle crosses as one more. It is 300 layers over all of 640x480. */
const MAX_FRAGMENTS = 100_000_000;

/** A mesh taken as far as the rasterizer, which is far enough to know what each stage will cost. */
export interface MeshPlan extends Workload {
  readonly draw: DrawCall;
  readonly assembly: Assembly;
  /** How many fragments come before each primitive's. The last entry is the total. */
  readonly firstFragment: Uint32Array;
  readonly fragmentNs: number;
}

function countFragments(draw: DrawCall, { pieces, firstPiece, fates }: Assembly): Uint32Array {
  const scan = new TriangleScan(pieces, scissorOf(draw));
  const firstFragment = new Uint32Array(fates.length + 1);
  let fragments = 0;
  let rows = 0;
  for (let primitive = 0; primitive < fates.length; primitive++) {
    for (let piece = firstPiece[primitive]; piece < firstPiece[primitive + 1]; piece++) {
      for (scan.start(piece); scan.nextRow(); rows++) fragments += scan.right - scan.left;
    }
    if (fragments + rows > MAX_FRAGMENTS) {
      throw new InputError(`The mesh "${draw.name}" makes more than ${MAX_FRAGMENTS.toLocaleString('en')} fragments.`);
    }
    firstFragment[primitive + 1] = fragments;
  }
  return firstFragment;
}

/** For each primitive, how many of its vertices no earlier one has used. The others are still in the vertex cache. */
function countNewVertices({ mesh }: DrawCall, primitiveCount: number): Uint8Array {
  const counts = new Uint8Array(primitiveCount);
  const cached = new Uint8Array(mesh.positions.length / 3);
  const visit = (indices: Uint32Array, corners: number, firstPrimitive: number): void => {
    for (let at = 0; at < indices.length; at++) {
      if (!cached[indices[at]]) counts[firstPrimitive + ((at / corners) | 0)]++;
      cached[indices[at]] = 1;
    }
  };
  visit(mesh.triangles, 3, 0);
  visit(mesh.lines, 2, mesh.triangles.length / 3);
  return counts;
}

export function planOf(draw: DrawCall): MeshPlan {
  const assembly = assemble(draw, processVertices(draw));
  const { fates, firstPiece } = assembly;
  const firstFragment = countFragments(draw, assembly);
  const newVertices = countNewVertices(draw, fates.length);
  const vertexNs = COSTS_NS.transformVertex + (draw.options.lighting ? COSTS_NS.lightVertex : 0);
  const fragmentNs = COSTS_NS.shadeFragment + (draw.texture ? COSTS_NS.textureFragment : 0);
  const stageCount = STAGE_NAMES.length;
  const costsNs = new Uint32Array(fates.length * stageCount);
  for (let primitive = 0, at = 0; primitive < fates.length; primitive++, at += stageCount) {
    const pieces = firstPiece[primitive + 1] - firstPiece[primitive];
    const fragments = firstFragment[primitive + 1] - firstFragment[primitive];
    costsNs[at] = COSTS_NS.fetchPrimitive + newVertices[primitive] * vertexNs;
    costsNs[at + 1] = COSTS_NS.assemblePrimitive + (fates[primitive] === CUT ? COSTS_NS.cutPrimitive : 0);
    costsNs[at + 2] = pieces * COSTS_NS.setUpTriangle + fragments * COSTS_NS.scanFragment;
    costsNs[at + 3] = fragments * fragmentNs;
  }
  return Object.freeze({ draw, assembly, firstFragment, fragmentNs, stageCount, costsNs });
}
