import type { Mesh } from '../../bus/mesh.ts';
import { InputError } from '../../common/input-error.ts';
import { type Assembly, assemble, CUT, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import type { FragmentMemory } from './fragment-memory.ts';
import type { Workload } from './stage-line.ts';
import { processVertices } from './vertices.ts';
import { scissorOf } from './viewport.ts';

export const STAGE_NAMES = ['vertex', 'assembly', 'rasterizer', 'fragment'] as const;

/** The costs are not those of a real machine. They resemble a workstation of the early 1990s, at 25 million pixels a second. */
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

/** The limit for one mesh is 300 layers over all of 640x480. Each row that a triangle crosses counts as one more fragment. */
const MAX_FRAGMENTS = 100_000_000;

/** A mesh taken as far as the rasterizer, which is far enough to know what each stage will cost. */
export interface MeshPlan extends Workload {
  readonly draw: DrawCall;
  readonly assembly: Assembly;
  /** How many fragments come before each primitive's. The last entry is the total. */
  readonly firstFragment: Uint32Array;
  readonly fragmentNs: number;
}

/** How many fragments come before each piece's. The last entry is the total. */
function countFragments(draw: DrawCall, assembly: Assembly, memory: FragmentMemory): Uint32Array {
  const scissor = scissorOf(draw);
  const pieceCount = assembly.pieces.length / PIECE_SIZE;
  const before = new Uint32Array(pieceCount + 1);
  let fragments = 0;
  let rows = 0;
  for (let piece = 0; piece < pieceCount; ) {
    const group = memory.countFragments(assembly, piece, scissor);
    for (let at = 0; at < group.counts.length; at++) {
      fragments += group.counts[at];
      before[++piece] = fragments;
    }
    rows += group.rows;
    if (fragments + rows > MAX_FRAGMENTS) {
      throw new InputError(`The mesh "${draw.name}" makes more than ${MAX_FRAGMENTS.toLocaleString('en')} fragments.`);
    }
  }
  return before;
}

/** For each primitive, how many of its vertices no earlier one has used. The others are still in the vertex cache. */
function countNewVertices({ positions, triangles, lines }: Mesh): Uint8Array {
  const counts = new Uint8Array(triangles.length / 3 + lines.length / 2);
  const cached = new Uint8Array(positions.length / 3);
  const visit = (indices: Uint32Array, corners: number, firstPrimitive: number): void => {
    for (let at = 0; at < indices.length; at++) {
      if (!cached[indices[at]]) counts[firstPrimitive + ((at / corners) | 0)]++;
      cached[indices[at]] = 1;
    }
  };
  visit(triangles, 3, 0);
  visit(lines, 2, triangles.length / 3);
  return counts;
}

const knownNewVertices = new WeakMap<Mesh, Uint8Array>();

function newVerticesOf(mesh: Mesh): Uint8Array {
  const counts = knownNewVertices.get(mesh) ?? countNewVertices(mesh);
  knownNewVertices.set(mesh, counts);
  return counts;
}

/** The memory is used only to count fragments, and its depth buffer stays as it is. */
export function planOf(draw: DrawCall, memory: FragmentMemory): MeshPlan {
  const assembly = assemble(draw, processVertices(draw));
  const { fates, firstPiece } = assembly;
  const fragmentsBefore = countFragments(draw, assembly, memory);
  const firstFragment = new Uint32Array(fates.length + 1);
  const newVertices = newVerticesOf(draw.mesh);
  const vertexNs = COSTS_NS.transformVertex + (draw.options.lighting ? COSTS_NS.lightVertex : 0);
  const fragmentNs = COSTS_NS.shadeFragment + (draw.texture ? COSTS_NS.textureFragment : 0);
  const stageCount = STAGE_NAMES.length;
  const costsNs = new Uint32Array(fates.length * stageCount);
  for (let primitive = 0, at = 0; primitive < fates.length; primitive++, at += stageCount) {
    const pieces = firstPiece[primitive + 1] - firstPiece[primitive];
    firstFragment[primitive + 1] = fragmentsBefore[firstPiece[primitive + 1]];
    const fragments = firstFragment[primitive + 1] - firstFragment[primitive];
    costsNs[at] = COSTS_NS.fetchPrimitive + newVertices[primitive] * vertexNs;
    costsNs[at + 1] = COSTS_NS.assemblePrimitive + (fates[primitive] === CUT ? COSTS_NS.cutPrimitive : 0);
    costsNs[at + 2] = pieces * COSTS_NS.setUpTriangle + fragments * COSTS_NS.scanFragment;
    costsNs[at + 3] = fragments * fragmentNs;
  }
  return Object.freeze({ draw, assembly, firstFragment, fragmentNs, stageCount, costsNs });
}
