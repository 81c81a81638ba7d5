import type { Mesh } from '../../bus/mesh.ts';

/** The edges of a mesh's faces, each once, however many faces share it. */
interface Edges {
  /** Two vertices an edge. Where it can, an edge starts where the one before it ended, to spare the beam a jump. */
  readonly ends: Uint32Array;
  /** For each side of each triangle, the edge that it is, or −1 for a cut across a face. */
  readonly edgeOfSide: Int32Array;
  /** Every edge has a face on each side, and the two run along it in opposite directions. */
  readonly closed: boolean;
}

/** For each vertex, the first vertex in the same place. */
function weld(positions: Float32Array): Uint32Array {
  const firstAt = new Map<string, number>();
  return Uint32Array.from({ length: positions.length / 3 }, (_, vertex) => {
    const place = `${positions[3 * vertex]} ${positions[3 * vertex + 1]} ${positions[3 * vertex + 2]}`;
    if (!firstAt.has(place)) firstAt.set(place, vertex);
    return firstAt.get(place) as number;
  });
}

/** Puts edges in order, so that each starts at the end of the one before wherever it can. Gives their new numbers too. */
function chain(pairs: number[], vertexCount: number): { ends: Uint32Array; renumbered: Int32Array } {
  // The ends that meet at each vertex, as linked lists.
  const firstEnd = new Int32Array(vertexCount).fill(-1);
  const nextEnd = new Int32Array(pairs.length);
  for (let end = pairs.length - 1; end >= 0; end--) {
    nextEnd[end] = firstEnd[pairs[end]];
    firstEnd[pairs[end]] = end;
  }
  const ends = new Uint32Array(pairs.length);
  const renumbered = new Int32Array(pairs.length / 2).fill(-1);
  let count = 0;
  for (let vertex of pairs) {
    while (firstEnd[vertex] >= 0) {
      const end = firstEnd[vertex];
      firstEnd[vertex] = nextEnd[end];
      if (renumbered[end >> 1] >= 0) continue;
      ends[2 * count] = vertex;
      vertex = pairs[end ^ 1];
      ends[2 * count + 1] = vertex;
      renumbered[end >> 1] = count++;
    }
  }
  return { ends, renumbered };
}

function findEdges({ positions, triangles, edgeFlags }: Mesh): Edges {
  const welded = weld(positions);
  const edgeBetween = new Map<number, number>();
  const pairs: number[] = [];
  const balance: number[] = [];
  const edgeOfSide = new Int32Array(triangles.length).fill(-1);
  for (let side = 0; side < triangles.length; side++) {
    const corner = side % 3;
    const from = welded[triangles[side]];
    const to = welded[triangles[corner === 2 ? side - 2 : side + 1]];
    if (from === to || !(edgeFlags[(side - corner) / 3] & (1 << corner))) continue;
    const key = Math.min(from, to) * welded.length + Math.max(from, to);
    const edge = edgeBetween.get(key) ?? balance.length;
    if (edge === balance.length) {
      edgeBetween.set(key, edge);
      pairs.push(from, to);
      balance.push(0);
    }
    balance[edge] += from < to ? 1 : -1;
    edgeOfSide[side] = edge;
  }
  const { ends, renumbered } = chain(pairs, welded.length);
  return {
    ends,
    edgeOfSide: edgeOfSide.map((edge) => (edge < 0 ? edge : renumbered[edge])),
    closed: balance.every((sum) => sum === 0),
  };
}

const known = new WeakMap<Uint32Array, Edges>();

export function edgesOf(mesh: Mesh): Edges {
  const edges = known.get(mesh.triangles) ?? findEdges(mesh);
  known.set(mesh.triangles, edges);
  return edges;
}
