/** Where an onlooker stands to see each space from outside, and the marks that are drawn there. */
import { mat4, vec3 } from 'gl-matrix';
import type { Matrix, Point3 } from '../../../hardware/bus/scene.ts';
import { identity, inverse, product, radians } from '../../../hardware/drawing/pipeline/camera.ts';
import type { DrawCall, ScreenShape } from '../../../hardware/drawing/pipeline/draw-call.ts';

export const STAGE_PICTURES = ['object', 'world', 'lit', 'view', 'clipped', 'fragments', 'depth'] as const;
export type StagePictureName = (typeof STAGE_PICTURES)[number];

export const moved = (point: Point3, matrix: Matrix): Point3 =>
  vec3.transformMat4([0, 0, 0], point, matrix) as unknown as Point3;

/** An orthographic look from a direction, that just takes in `points` and a ball of `radius` about `centre`. */
function onlooker(turn: Matrix, aspect: number, centre: Point3, radius: number, points: Point3[] = []): Matrix {
  const seen = points.map((point) => moved(point, turn));
  const middle = moved(centre, turn);
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const places = [middle[axis] - radius, middle[axis] + radius, ...seen.map((point) => point[axis])];
    return [Math.min(...places), Math.max(...places)];
  });
  const half = 0.54 * Math.max(top - bottom, (right - left) / aspect);
  const [x, y, deep] = [(left + right) / 2, (bottom + top) / 2, 50 * half];
  const lens = identity();
  mat4.ortho(lens, x - half * aspect, x + half * aspect, y - half, y + half, -middle[2] - deep, -middle[2] + deep);
  return product(lens, turn);
}

function from(yawDegrees: number, pitchDegrees: number): Matrix {
  const turn = mat4.fromXRotation(identity(), radians(pitchDegrees));
  return mat4.rotateY(turn, turn, radians(-yawDegrees)) as Matrix;
}

export const reachOf = ({ camera }: DrawCall): number => vec3.distance(camera.eye, camera.target);

/** Half the height of what the program's camera sees at its target. */
export function sceneRadius(draw: DrawCall): number {
  const { lens } = draw;
  return lens.kind === 'orthographic' ? lens.height / 2 : reachOf(draw) * Math.tan(radians(lens.fieldDegrees) / 2);
}

export function meshRadius({ mesh: { positions } }: DrawCall): number {
  let most = 0;
  for (let at = 0; at < positions.length; at += 3) {
    most = Math.max(most, positions[at] ** 2 + positions[at + 1] ** 2 + positions[at + 2] ** 2);
  }
  return Math.sqrt(most) || 1;
}

/** The corners of the cube of device coordinates at one z, in order round it. */
export const square = (z: number): Point3[] => [-1, 1].flatMap((y) => [y, -y].map((x): Point3 => [x, y, z]));

const FLIP_Z = mat4.fromScaling(identity(), [1, 1, -1]) as Matrix;

/** The corners of the view volume's section at a distance from the eye, in eye space. */
export function section({ projection }: DrawCall, distance: number): Point3[] {
  const depth = moved([0, 0, -distance], projection)[2];
  const back = inverse(projection);
  return square(depth).map((corner) => moved(corner, back));
}

/** A distant far plane is left out of the picture, or the scene would be a speck. */
export const shownFar = (draw: DrawCall): number =>
  Math.min(draw.lens.far, Math.max(2 * draw.lens.near, 2 * reachOf(draw)));

/** The matrix from a picture's own space (object, world, eye or clip) to the picture. */
export function viewpointOf(stage: StagePictureName, subject: DrawCall, aspect: number): Matrix {
  const { camera, lens } = subject;
  if (stage === 'object') return onlooker(from(32, 24), aspect, [0, 0, 0], meshRadius(subject));
  if (stage === 'lit') return onlooker(from(36, 24), aspect, camera.target, sceneRadius(subject));
  if (stage === 'world')
    return onlooker(from(52, 26), aspect, camera.target, 1.3 * sceneRadius(subject), [subject.eye]);
  // Device coordinates are left-handed: z grows away from the eye.
  if (stage === 'clipped')
    return onlooker(product(from(50, 18), FLIP_Z), aspect, [0, 0, 0], 0, [...square(-1), ...square(1)]);
  const volume = [...section(subject, lens.near), ...section(subject, shownFar(subject))];
  return onlooker(from(62, 16), aspect, [0, 0, 0], 0, volume);
}

/** A draw as the machine makes it, on a screen of another size. */
function resized(draw: DrawCall, screen: ScreenShape): DrawCall {
  const across = (pixels: number): number => Math.round((pixels * screen.width) / draw.screen.width);
  const up = (pixels: number): number => Math.round((pixels * screen.height) / draw.screen.height);
  const { left, bottom, width, height } = draw.viewport;
  return {
    ...draw,
    screen,
    viewport: { left: across(left), bottom: up(bottom), width: across(width), height: up(height) },
  };
}

/** A draw as it appears in a stage's picture. It is still lit for the machine's own eye. */
export function seenIn(stage: StagePictureName, draw: DrawCall, viewpoint: Matrix, screen: ScreenShape): DrawCall {
  if (stage === 'fragments' || stage === 'depth') return resized(draw, screen);
  const { model, view, combined } = draw;
  const placing = { object: identity(), world: model, lit: model, view: product(view, model), clipped: combined }[
    stage
  ];
  return {
    ...draw,
    combined: product(viewpoint, placing),
    mirrored: draw.mirrored && stage !== 'object',
    texture: null,
    screen,
    viewport: { left: 0, bottom: 0, width: screen.width, height: screen.height },
    options: { ...draw.options, clipping: true, culling: false, depthTest: true },
  };
}
