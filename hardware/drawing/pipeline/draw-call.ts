import { mat3, mat4 } from 'gl-matrix';
import type { Mesh } from '../../bus/mesh.ts';
import type { Matrix, Point3, SceneSetup, Viewport } from '../../bus/scene.ts';
import type { Rgb } from '../../common/units.ts';
import { identity, inverse, product, projectionMatrix, viewMatrix } from './camera.ts';
import type { PipelineOptions } from './options.ts';

export interface ScreenShape {
  readonly width: number;
  readonly height: number;
  /** The glass's width over its height. */
  readonly aspect: number;
}

/** The defaults show the whole of a mesh of radius 1 at the origin, lit from the upper left. */
export const DEFAULT_SCENE: SceneSetup = Object.freeze<SceneSetup>({
  model: identity(),
  camera: { eye: [0, 0, 3.2], target: [0, 0, 0] },
  lens: { kind: 'perspective', fieldDegrees: 40, near: 0.5, far: 50 },
  light: [-3, 4, 6],
  material: { ambient: 0.2, diffuse: 0.75, specular: 0.35, shininess: 24 },
  texture: null,
  viewport: null,
});

/** Everything that decides how one mesh is drawn. It is frozen, so snapshots share it. */
export interface DrawCall extends SceneSetup {
  readonly name: string;
  readonly mesh: Mesh;
  /** Multiplies the mesh's own colours. */
  readonly colour: Rgb;
  readonly options: PipelineOptions;
  readonly screen: ScreenShape;
  readonly viewport: Viewport;
  readonly view: Matrix;
  readonly projection: Matrix;
  /** projection × view × model: the one matrix that each position is multiplied by. */
  readonly combined: Matrix;
  /** Nine numbers that carry a normal into world space, up to its length. */
  readonly normalMatrix: readonly number[];
  /** The model matrix is a reflection, which turns anticlockwise into clockwise. */
  readonly mirrored: boolean;
  /** Where the orbit has put the eye, in world space. */
  readonly eye: Point3;
}

/** A positive multiple of the inverse transpose. Unlike the inverse, it exists when a scale of 0 flattens the model. */
function normalMatrixOf(model: Matrix, mirrored: boolean): number[] {
  const linear = mat3.fromMat4(new Array(9), model);
  const cofactors = mat3.transpose(linear, mat3.adjoint(linear, linear));
  return Array.from(cofactors, (entry) => (mirrored ? -entry : entry));
}

export function drawCall(
  setup: SceneSetup,
  subject: Pick<DrawCall, 'name' | 'mesh' | 'colour'>,
  screen: ScreenShape,
  options: PipelineOptions,
): DrawCall {
  const { model, camera, lens } = setup;
  const viewport = setup.viewport ?? { left: 0, bottom: 0, width: screen.width, height: screen.height };
  const aspect = (screen.aspect * (viewport.width / screen.width)) / (viewport.height / screen.height);
  const view = viewMatrix(camera, options);
  const projection = projectionMatrix(lens, camera, aspect, options);
  const mirrored = mat4.determinant(model) < 0;
  const [eyeX, eyeY, eyeZ] = inverse(view).slice(12);
  return Object.freeze({
    ...setup,
    ...subject,
    texture: options.texturing ? setup.texture : null,
    options,
    screen,
    viewport,
    view,
    projection,
    combined: product(projection, product(view, model)),
    normalMatrix: normalMatrixOf(model, mirrored),
    mirrored,
    eye: [eyeX, eyeY, eyeZ] as const,
  });
}
