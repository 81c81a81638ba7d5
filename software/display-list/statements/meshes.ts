import { mat4, vec3 } from 'gl-matrix';
import type { DrawingCommand } from '../../../hardware/bus/commands.ts';
import type { Mesh } from '../../../hardware/bus/mesh.ts';
import type { Matrix, SceneSetup } from '../../../hardware/bus/scene.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { didYouMean } from '../../../hardware/common/suggest.ts';
import { roundHalfUp } from '../../../hardware/common/units.ts';
import { identity, radians } from '../../../hardware/drawing/pipeline/camera.ts';
import { DEFAULT_SCENE } from '../../../hardware/drawing/pipeline/draw-call.ts';
import type { DisplayProcessor } from '../../../hardware/processor/display-processor.ts';
import { BUILT_IN_MODELS, builtInMesh, MAX_MODEL_DETAIL, triangleMesh } from '../../models/built-in-meshes.ts';
import { BUILT_IN_TEXTURES } from '../../models/built-in-textures.ts';
import type { Statement } from '../statement.ts';
import { coordinates } from './operands.ts';

/** A viewport's pixels are counted in 1/256ths in single precision, which holds no more. */
const MAX_VIEWPORT_COORDINATE = 32_000;
const SHORTEST = 1e-6;

function unknown(what: string, name: string, opened: string[], builtIn: string[]): InputError {
  const advice = didYouMean(name, [...opened, ...builtIn]) || ` Open a file, or use ${builtIn.join(', ')}.`;
  return new InputError(`There is no ${what} "${name.slice(0, 40)}".${advice}`);
}

function meshNamed({ assets: { meshes } }: DisplayProcessor, name: string, detail: number | undefined): Mesh {
  if (Object.hasOwn(meshes, name)) {
    if (detail !== undefined) throw new InputError('Only a built-in mesh can be given a detail.');
    return meshes[name];
  }
  const model = BUILT_IN_MODELS.get(name.toLowerCase());
  if (!model) throw unknown('mesh', name, Object.keys(meshes), [...BUILT_IN_MODELS.keys()]);
  const rows = roundHalfUp(detail ?? model.usualDetail);
  if (rows < model.leastDetail || rows > MAX_MODEL_DETAIL) {
    throw new InputError(
      `The detail of a ${name} runs from ${model.leastDetail} to ${MAX_MODEL_DETAIL}, not ${detail}.`,
    );
  }
  return builtInMesh(name.toLowerCase(), rows);
}

function textureNamed({ assets: { pictures } }: DisplayProcessor, name: string): Picture {
  const picture = Object.hasOwn(pictures, name) ? pictures[name] : BUILT_IN_TEXTURES.get(name.toLowerCase());
  if (!picture) throw unknown('texture', name, Object.keys(pictures), [...BUILT_IN_TEXTURES.keys()]);
  return picture;
}

function depthRange(near = DEFAULT_SCENE.lens.near, far = DEFAULT_SCENE.lens.far): { near: number; far: number } {
  if (far - near < SHORTEST) throw new InputError(`The far plane (${far}) must lie beyond the near plane (${near}).`);
  return { near, far };
}

/** A statement that only changes the scene. */
function setter(name: string, forms: string[], help: string, commandFor: (at: number[]) => DrawingCommand): Statement {
  return { name, forms, help, run: (processor, numbers) => processor.command(commandFor(coordinates(numbers))) };
}

const change = (changes: Partial<SceneSetup>): DrawingCommand => ({ kind: 'setScene', changes });
const transform = (matrix: mat4): DrawingCommand => ({ kind: 'transform', matrix: matrix as Matrix });

export const MESH_STATEMENTS: readonly Statement[] = [
  {
    name: 'MESH',
    forms: ['"name"', '"name", detail'],
    help: 'Draws an opened mesh, or a "cube", "sphere", "torus" or "floor" with that many rows of faces.',
    run: (processor, [detail], { strings: [name] }) =>
      processor.command({ kind: 'mesh', name, mesh: meshNamed(processor, name, detail) }),
  },
  {
    name: 'TRIANGLE',
    forms: ['x0, y0, z0, x1, y1, z1, x2, y2, z2'],
    help: 'Sends one triangle down the 3D pipeline. Seen from its front, the corners run anticlockwise.',
    run(processor, numbers) {
      const [x0, y0, z0, x1, y1, z1, x2, y2, z2] = coordinates(numbers);
      const mesh = triangleMesh([x0, y0, z0], [x1, y1, z1], [x2, y2, z2]);
      return processor.command({ kind: 'mesh', name: 'triangle', mesh });
    },
  },
  setter('IDENTITY', [''], 'Resets the model matrix.', () => change({ model: identity() })),
  setter('TRANSLATE', ['x, y, z'], 'Moves the meshes that follow. The step written last acts first.', (by) =>
    transform(mat4.fromTranslation(identity(), by)),
  ),
  setter(
    'ROTATE',
    ['degrees, x, y, z'],
    'Turns the meshes that follow about an axis, anticlockwise as seen from its tip.',
    ([degrees, ...axis]) => {
      if (vec3.length(axis) < SHORTEST) throw new InputError('ROTATE needs an axis, such as 0, 1, 0.');
      return transform(mat4.fromRotation(identity(), radians(degrees), axis));
    },
  ),
  setter('SCALE', ['s', 'x, y, z'], 'Scales the meshes that follow.', ([x, y = x, z = x]) =>
    transform(mat4.fromScaling(identity(), [x, y, z])),
  ),
  setter('PUSHMATRIX', [''], 'Saves the model matrix on a stack.', () => ({ kind: 'pushMatrix' })),
  setter('POPMATRIX', [''], 'Takes back the model matrix last saved.', () => ({ kind: 'popMatrix' })),
  setter(
    'CAMERA',
    ['x, y, z', 'x, y, z, toX, toY, toZ'],
    'Puts the eye at a point, looking at the origin or at a second point, with y upward.',
    ([x, y, z, toX = 0, toY = 0, toZ = 0]) => {
      const camera = { eye: [x, y, z], target: [toX, toY, toZ] } as const;
      if (vec3.distance(camera.eye, camera.target) < SHORTEST) {
        throw new InputError('The camera cannot look at the point where it stands.');
      }
      return change({ camera });
    },
  ),
  setter(
    'PERSPECTIVE',
    ['degrees', 'degrees, near, far'],
    'Projects in perspective, with this angle from the bottom of the view to its top.',
    ([fieldDegrees, near, far]) => {
      if (fieldDegrees < 0.1 || fieldDegrees > 179) {
        throw new InputError(`The angle of view runs from 0.1 to 179 degrees, not ${fieldDegrees}.`);
      }
      if (near < SHORTEST)
        throw new InputError(`In perspective the near plane must be in front of the eye, not at ${near}.`);
      return change({ lens: { kind: 'perspective', fieldDegrees, ...depthRange(near, far) } });
    },
  ),
  setter(
    'ORTHO',
    ['height', 'height, near, far'],
    'Projects along parallel lines, showing this height of the world.',
    ([height, near, far]) => {
      if (height < SHORTEST) throw new InputError(`The height of the view must be above 0, not ${height}.`);
      return change({ lens: { kind: 'orthographic', height, ...depthRange(near, far) } });
    },
  ),
  setter(
    'VIEWPORT',
    ['', 'x0, y0, x1, y1'],
    'Shows 3D in a rectangle, corners included, or on the whole screen.',
    (at) => {
      if (at.some((value) => Math.abs(value) > MAX_VIEWPORT_COORDINATE)) {
        throw new InputError(`A viewport's corners lie within ±${MAX_VIEWPORT_COORDINATE.toLocaleString('en')}.`);
      }
      const [x0, y0, x1, y1] = at.map(roundHalfUp);
      const size = { width: Math.abs(x1 - x0) + 1, height: Math.abs(y1 - y0) + 1 };
      return change({
        viewport: at.length === 0 ? null : { left: Math.min(x0, x1), bottom: Math.min(y0, y1), ...size },
      });
    },
  ),
  setter('LIGHT', ['x, y, z'], 'Puts the white point light here in the world.', ([x, y, z]) =>
    change({ light: [x, y, z] }),
  ),
  setter(
    'MATERIAL',
    ['ambient, diffuse, specular, shininess'],
    'Weighs the three terms of the lighting, usually from 0 to 1. COLOR gives the hue.',
    ([ambient, diffuse, specular, shininess]) => {
      if (Math.min(ambient, diffuse, specular, shininess) < 0)
        throw new InputError('A material has no negative numbers.');
      return change({ material: { ambient, diffuse, specular, shininess } });
    },
  ),
  {
    name: 'TEXTURE',
    forms: ['"name"', 'OFF'],
    help: 'Covers the meshes that follow with "checker", "bricks" or an opened picture.',
    run(processor, _, { strings: [name] }) {
      return processor.command(change({ texture: name === undefined ? null : textureNamed(processor, name) }));
    },
  },
];
