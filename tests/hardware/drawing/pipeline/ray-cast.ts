// A ray caster that shares no code with the pipeline: no matrices, no clipping and no interpolation on the screen.

const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const plus = (a, b, times) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const unit = (a) => plus([0, 0, 0], a, 1 / Math.sqrt(dot(a, a)));

/** A step of 1 along the ray is a step of 1 away from the eye's plane. */
function rayThrough(x, y, { camera, lens, screen }) {
  const forward = unit(minus(camera.target, camera.eye));
  const right = unit(cross(forward, [0, 1, 0]));
  const up = cross(right, forward);
  const half = lens.kind === 'perspective' ? Math.tan((lens.fieldDegrees * Math.PI) / 360) : lens.height / 2;
  const across = ((2 * (x + 0.5)) / screen.width - 1) * half * screen.aspect;
  const above = ((2 * (y + 0.5)) / screen.height - 1) * half;
  const shifted = (from) => plus(plus(from, right, across), up, above);
  return lens.kind === 'perspective'
    ? { origin: camera.eye, direction: shifted(forward) }
    : { origin: shifted(camera.eye), direction: forward };
}

/** Möller and Trumbore's intersection. */
function intersect({ origin, direction }, { a, ab, ac }) {
  const fromA = minus(origin, a);
  const p = cross(direction, ac);
  const determinant = dot(ab, p);
  const u = dot(fromA, p) / determinant;
  if (!(u >= 0 && u <= 1)) return undefined;
  const q = cross(fromA, ab);
  const v = dot(direction, q) / determinant;
  if (v < 0 || u + v > 1) return undefined;
  return { distance: dot(ac, q) / determinant, weights: [1 - u - v, u, v], front: determinant > 0 };
}

/** Gives a function that lists, nearest first, what is seen through a point of the screen. */
export function rayCaster(draw) {
  const { mesh, lens, options } = draw;
  const { near, far } = lens;
  const triangles = Array.from({ length: mesh.triangles.length / 3 }, (_, at) =>
    [...mesh.triangles.subarray(3 * at, 3 * at + 3)].map((vertex) => [
      ...mesh.positions.subarray(3 * vertex, 3 * vertex + 3),
    ]),
  ).map(([a, b, c]) => ({ a, ab: minus(b, a), ac: minus(c, a) }));
  const depthAt = (distance) =>
    lens.kind === 'perspective'
      ? (far * (distance - near)) / (distance * (far - near))
      : (distance - near) / (far - near);
  return (x, y) => {
    const ray = rayThrough(x, y, draw);
    const hits = [];
    triangles.forEach((sides, triangle) => {
      const hit = intersect(ray, sides);
      if (!hit || hit.distance < near || hit.distance > far || (options.culling && !hit.front)) return;
      hits.push({ distance: hit.distance, weights: hit.weights, triangle, depth: depthAt(hit.distance) });
    });
    return hits.sort((first, second) => first.distance - second.distance);
  };
}
