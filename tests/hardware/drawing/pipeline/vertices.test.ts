import { mat4 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { identity } from '../../../../hardware/drawing/pipeline/camera.ts';
import { Lighting } from '../../../../hardware/drawing/pipeline/lighting.ts';
import { builtInMesh } from '../../../../software/models/built-in-meshes.ts';
import { drawOf, render } from './scene.ts';

const cube = builtInMesh('cube');
const closeTo = (numbers) => [...numbers].map((value) => expect.closeTo(value, 9));
const lookAt = (eye, target) => closeTo(mat4.lookAt([], eye, target, [0, 1, 0]));

describe('the matrices', () => {
  test('the view is that of gluLookAt', () => {
    const camera = { eye: [3, 2, -5], target: [1, -1, 0.5] };
    expect(drawOf(cube, { camera }).view).toEqual(lookAt(camera.eye, camera.target));
  });

  test('the orbit carries the eye round the target', () => {
    const camera = { eye: [1, 0, 4], target: [1, 0, 0] };
    const draw = drawOf(cube, { camera }, { orbitYaw: 90, orbitPitch: 30, orbitZoom: 2 });
    expect(draw.eye).toEqual(closeTo([1 + Math.sqrt(3), 1, 0]));
    expect(draw.view).toEqual(lookAt(draw.eye, camera.target));
  });

  test('a camera may look straight down', () => {
    const { writes } = render(drawOf(cube, { camera: { eye: [0, 3, 0], target: [0, 0, 0] } }));
    // The top face is 2.5 away: 48 / (2 × 2.5 × tan 20°) = 26.4 pixels a side.
    expect(writes.filter(Boolean)).toHaveLength(26 * 26);
  });

  test('with perspective off, the plane of the target keeps its size', () => {
    const heightOnScreen = ({ combined }) => (combined[5] + combined[13]) / (combined[7] + combined[15]);
    const flat = drawOf(cube, {}, { perspective: false, orbitZoom: 1.5 });
    expect(flat.projection.slice(11)).toEqual(closeTo([0, 0, 0, -50.5 / 49.5, 1]));
    expect(heightOnScreen(flat)).toBeCloseTo(heightOnScreen(drawOf(cube, {}, { orbitZoom: 1.5 })), 9);
  });

  test('a reflection does not turn a solid inside out', () => {
    const camera = { eye: [0, 1, 3], target: [0, 0, 0] };
    const model = mat4.fromScaling(identity(), [-1, 1, 1]);
    const [plain, mirrored] = [{}, { model }].map((more) => render(drawOf(cube, { camera, ...more })));
    expect([...mirrored.depths].map((depth) => depth.toFixed(3))).toEqual([...plain.depths].map((d) => d.toFixed(3)));
    expect(Math.max(...mirrored.colours) & 255).toBeGreaterThan(150);
  });
});

describe('lighting', () => {
  const material = { ambient: 0.1, diffuse: 0.6, specular: 0.5, shininess: 2 };
  const termsAt = (setup, normal, side = 1) => {
    const lighting = new Lighting(drawOf(cube, { material, ...setup }));
    lighting.place([0, 0, 0], normal, 0);
    lighting.shine(side);
    return [lighting.ambient, lighting.diffuse, lighting.specular];
  };

  test('follows Phong: a light 60° off the normal, seen from 30° off its reflection', () => {
    const setup = { light: [-Math.sqrt(3), 0, 1], camera: { eye: [1, 0, Math.sqrt(3)], target: [0, 0, 0] } };
    expect(termsAt(setup, [0, 0, 1])).toEqual(closeTo([0.1, 0.6 * 0.5, 0.5 * 0.75]));
    expect(termsAt(setup, [0, 0, 1], -1)).toEqual([0.1, 0, 0]);
    expect(termsAt(setup, [0, 0, -1], -1)).toEqual(termsAt(setup, [0, 0, 1]));
  });

  test('keeps a normal square to its surface under an uneven scale', () => {
    // The plane x + z = 0, stretched to x / 2 + z = 0.
    const setup = { model: mat4.fromScaling(identity(), [2, 1, 1]), light: [0, 0, 9] };
    expect(termsAt(setup, [1, 0, 1])[1]).toBeCloseTo((0.6 * 2) / Math.sqrt(5), 9);
  });

  test('gives a triangle one colour when flat, many by Gouraud, and its own when off', () => {
    const shades = (options) =>
      new Set(render(drawOf(cube, { light: [1, 1, 1] }, options)).colours.filter((c) => c >= 0));
    expect(shades({ shading: 'flat' }).size).toBeLessThanOrEqual(2);
    expect(shades({ shading: 'gouraud' }).size).toBeGreaterThan(20);
    expect([...shades({ lighting: false })]).toEqual([0xffffff]);
  });
});
