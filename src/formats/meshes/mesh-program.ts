import { vec3 } from 'gl-matrix';
import type { Mesh } from '../../../hardware/bus/mesh.ts';
import { edgesOf } from '../../../hardware/drawing/pipeline/edges.ts';

/**
 * Returns a mesh's area, its volume, and the sum of its faces' area vectors, which points to the front of an open mesh.
 */
function measure({ positions, triangles }: Mesh): { facing: number[]; area: number; volume: number } {
  const corner = (at: number): Float32Array => positions.subarray(3 * triangles[at], 3 * triangles[at] + 3);
  const totals = { facing: [0, 0, 0], area: 0, volume: 0 };
  for (let at = 0; at < triangles.length; at += 3) {
    const a = corner(at);
    const normal = vec3.cross([], vec3.subtract([], corner(at + 1), a), vec3.subtract([], corner(at + 2), a));
    vec3.scaleAndAdd(totals.facing, totals.facing, normal, 1 / 2);
    totals.area += vec3.length(normal) / 2;
    totals.volume += vec3.dot(a, normal) / 6;
  }
  return totals;
}

/** An open mesh has a front if its faces fail to cancel by this share of its area. */
const LEAST_UNCANCELLED_SHARE = 0.05;

/** Returns the program that shows an opened mesh turning. `name` is its key among the experiment's meshes. */
export function programForMesh(name: string, mesh: Mesh): string {
  const { facing, area, volume } = measure(mesh);
  const [x, , z] = facing;
  const hasFront = Math.hypot(x, z) > LEAST_UNCANCELLED_SHARE * area;
  const startDegrees = hasFront ? Math.round((-Math.atan2(x, z) * 180) / Math.PI) - 3 : -30;
  const isSolid = edgesOf(mesh).closed && volume > 0;
  return [
    '; Centred, and scaled to a radius of 1.',
    'MACHINE architecture=pipeline',
    'MACHINE dither=ordered',
    ...(isSolid ? [] : ['; Not a closed solid, so its backs show.', 'MACHINE culling=false']),
    `CAMERA ${hasFront ? '0, 0.2, 3.1' : '0, 1.4, 2.8'}`,
    'PERSPECTIVE 40, 1, 6',
    `LIGHT ${hasFront ? '-0.45, 0.45, 1' : '-2, 7, 4.5'}`,
    'MATERIAL 0.3, 0.65, 0.2, 24',
    'turn:',
    '  CLEAR',
    '  IDENTITY',
    '  SCALE MIN(1, WIDTH / HEIGHT)',
    `  ROTATE ${startDegrees} + 20 * TIME, 0, 1, 0`,
    `  MESH "${name}"`,
    '  SWAP',
    '  JMP turn',
    '',
  ].join('\n');
}
