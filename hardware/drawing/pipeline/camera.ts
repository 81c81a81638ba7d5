import { mat4, vec3 } from 'gl-matrix';
import type { Camera, Lens, Matrix } from '../../bus/scene.ts';
import { clamp } from '../../common/units.ts';
import type { PipelineOptions } from './options.ts';

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** `mat4.create` is not used, because its single precision would show in the digits that a student checks by hand. */
export const identity = (): Matrix => mat4.identity(new Array(16)) as Matrix;

export const product = (left: Matrix, right: Matrix): Matrix => mat4.multiply(identity(), left, right) as Matrix;

/** The identity where `matrix` has no inverse. */
export const inverse = (matrix: Matrix): Matrix => (mat4.invert(identity(), matrix) as Matrix | null) ?? identity();

/** World to eye space, with y up and the eye looking down −z, after the orbit has carried it round its target. */
export function viewMatrix({ eye, target }: Camera, options: PipelineOptions): Matrix {
  const [x, y, z] = vec3.subtract([0, 0, 0], eye, target);
  const yaw = Math.atan2(x, z) + radians(options.orbitYaw);
  const pitch = clamp(Math.atan2(y, Math.hypot(x, z)) + radians(options.orbitPitch), -Math.PI / 2, Math.PI / 2);
  const view = identity();
  mat4.translate(view, view, [0, 0, -Math.hypot(x, y, z) / options.orbitZoom]);
  mat4.rotateX(view, view, pitch);
  mat4.rotateY(view, view, -yaw);
  mat4.translate(view, view, [-target[0], -target[1], -target[2]]);
  return view;
}

/** Eye to clip space, where what can be seen has each of x, y and z between −w and w. */
export function projectionMatrix(lens: Lens, camera: Camera, aspect: number, options: PipelineOptions): Matrix {
  if (lens.kind === 'perspective' && options.perspective) {
    return mat4.perspective(identity(), radians(lens.fieldDegrees), aspect, lens.near, lens.far) as Matrix;
  }
  const height =
    lens.kind === 'orthographic'
      ? lens.height
      : 2 * vec3.distance(camera.eye, camera.target) * Math.tan(radians(lens.fieldDegrees) / 2);
  const top = height / 2 / options.orbitZoom;
  return mat4.ortho(identity(), -top * aspect, top * aspect, -top, top, lens.near, lens.far) as Matrix;
}
