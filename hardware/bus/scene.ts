/** These types describe a 3D scene: where the model, the camera and the light are, and how surfaces look. */
import type { Picture } from '../common/picture.ts';

export type Point3 = readonly [x: number, y: number, z: number];
/** A matrix is 16 numbers, column by column, as in gl-matrix and OpenGL. It multiplies a column vector on its right. */
export type Matrix = number[];

export interface Camera {
  readonly eye: Point3;
  readonly target: Point3;
}

/** `near` and `far` are distances in front of the eye. */
export type Lens =
  | { readonly kind: 'perspective'; readonly fieldDegrees: number; readonly near: number; readonly far: number }
  | { readonly kind: 'orthographic'; readonly height: number; readonly near: number; readonly far: number };

/** A material has the weights of Phong's three terms, and the exponent of the specular term. */
export interface Material {
  readonly ambient: number;
  readonly diffuse: number;
  readonly specular: number;
  readonly shininess: number;
}

/** A viewport is a rectangle of whole pixels. It may reach beyond the screen. */
export interface Viewport {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

export interface SceneSetup {
  readonly model: Matrix;
  readonly camera: Camera;
  readonly lens: Lens;
  /** The light is a white point, given in world space. */
  readonly light: Point3;
  readonly material: Material;
  readonly texture: Picture | null;
  /** Null stands for the whole screen. */
  readonly viewport: Viewport | null;
}
