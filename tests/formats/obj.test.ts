import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { validateMesh } from '../../hardware/bus/mesh.ts';
import { InputError } from '../../hardware/common/input-error.ts';
import { edgesOf } from '../../hardware/drawing/pipeline/edges.ts';
import { isObj, MAX_FACE_CORNERS, readObj } from '../../src/formats/meshes/obj.ts';
import { decodeText } from '../../src/formats/text.ts';
import { sharedPath } from '../support/shared-files.ts';

const SQUARE = 'v 10 10 5\nv 16 10 5\nv 16 18 5\nv 10 18 5\n';
const triple = (list, at) => [...list.subarray(3 * at, 3 * at + 3)];

/** Each triangle's area, signed as seen from the +z side, or from the plus side of another axis. */
function areasOf(mesh, axis = 2) {
  return [...mesh.edgeFlags].map((_, at) => {
    const [a, b, c] = triple(mesh.triangles, at).map((vertex) => triple(mesh.positions, vertex));
    return vec3.cross([], vec3.sub([], b, a), vec3.sub([], c, a))[axis] / 2;
  });
}
const sum = (numbers) => numbers.reduce((total, value) => total + value, 0);

function faultIn(text) {
  try {
    readObj(text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

describe('an OBJ file', () => {
  const square = readObj(`${SQUARE}f 1 2 3 4`);

  test('is centred, scaled to radius 1 and given normals, and a stray vertex does not count', () => {
    expect(triple(square.positions, 2)).toEqual([0.6, 0.8, 0].map(Math.fround));
    expect(triple(square.normals, 0)).toEqual([0, 0, 1]);
    expect(edgesOf(square).ends).toHaveLength(8);
    expect(readObj(`${SQUARE}v 900 0 0\nf 1 2 3 4`)).toEqual(square);
  });

  test.each([
    ['negative indices', `${SQUARE}f -4 -3 -2 -1\nv 1 1 1`],
    ['faces before their vertices', `f 1 2 3 4\n${SQUARE}`],
    ['a continued line and comments', `# a\n${SQUARE}f 1 2 \\\n 3 4 # b`],
    ['old line ends, tabs and capitals', `${SQUARE}F\t1 2\u00a03 4`.replaceAll('\n', '\r')],
    ['decimal commas and weights', `${SQUARE.replaceAll(' 5', ' 5,0 1')}f 1 2 3 4`],
    ['normals that are missing or no numbers', `${SQUARE}vn nan nan nan\nf 1/1/1 2/2/1 3// 4/`],
    ['an absent material', `mtllib gone.mtl\nusemtl constructor\n${SQUARE}s off\ng a b\nf 1 2 3 4`],
  ])('reads the same with %s', (_, text) => {
    expect(isObj(text)).toBe(true);
    expect(readObj(text)).toEqual(square);
  });

  test.each(['LINE 0, 0, 5, 5', 'v = 3', '<svg><path d="M0 0\nv 10 20"/></svg>', '# nothing'])('is not %j', (text) => {
    expect(isObj(text)).toBe(false);
  });

  test.each([
    ['1 2 3 4 5', 1],
    ['5 4 3 2 1', -1],
  ])('leaves the notch of the concave face %s empty', (face, sign) => {
    const mesh = readObj(`v -1 -1 0\nv 0 0 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf ${face}`);
    expect(areasOf(mesh).every((area) => sign * area > 0)).toBe(true);
    expect(sum(areasOf(mesh))).toBeCloseTo(sign * 1.5, 6);
    expect(edgesOf(mesh).ends).toHaveLength(10);
  });

  test('turns a face to agree with its normals', () => {
    expect(sum(areasOf(readObj(`${SQUARE}vn 0 0 -2\nf 1//1 2//1 3//1 4//1`)))).toBeCloseTo(-1.92, 6);
  });

  test('smooths a gentle fold and keeps a sharp one', () => {
    const roof = (drop) => readObj(`v 0 0 0\nv 0 1 0\nv 1 0 ${-drop}\nv -1 0 ${-drop}\nf 1 3 2\nf 1 2 4`);
    expect(triple(roof(0.2).normals, 0)).toEqual([0, 0, 1]);
    expect(triple(roof(1).normals, 0)).toEqual([Math.SQRT1_2, 0, Math.SQRT1_2].map(Math.fround));
  });

  test('has lines and points, and is all points if it has nothing else', () => {
    expect([...readObj(`${SQUARE}l 1 2 3\np 4`).lines]).toEqual([0, 1, 1, 2, 3, 3]);
    expect([...readObj(SQUARE).lines]).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
  });

  test("takes colours from its vertices, or from a material's name", () => {
    const { colours } = readObj('v 0 0 0 1 0.5 0\nv 1 0 0\nv 0 1 0\nusemtl Tomato\nf 1 2 3');
    expect([triple(colours, 0), triple(colours, 1)].join(' ')).toBe('255,128,0 255,99,71');
  });

  test.each([
    [`${SQUARE}\nf 1 2 9`, 6, 7, 'There is no vertex 9: the file has 4.'],
    [`${SQUARE}f 0 1 2`, 5, 3, 'OBJ counts from 1'],
    [`${SQUARE}f 1 -5 2`, 5, 5, 'There is no vertex -5'],
    [`${SQUARE}vn 0 0 1\r\nf 1//1 2//2 3//1`, 6, 8, 'There is no normal 2'],
    [`${SQUARE}l 1 \\\n2\nl 1 5`, 7, 5, 'There is no vertex 5'],
    [`${SQUARE}f 1 2 x`, 5, 7, '"x" is not an index'],
    [`${SQUARE}f 1 2`, 5, 1, 'three vertices'],
    ['v 1 2', 1, 6, 'x, y and z'],
    ['v 1 1e99 2', 1, 5, '"1e99" is not a number'],
    [`${SQUARE}f${' 1'.repeat(MAX_FACE_CORNERS + 1)}`, 5, 1, 'limit of 2,000 corners'],
  ])('reports fault %# with its place', (text, line, column, message) => {
    expect(faultIn(text)).toMatchObject({ message: expect.stringContaining(message), place: { line, column } });
  });

  test('gives a sound mesh or a clear error, whatever is in it', () => {
    const odd = fc.constantFrom('0', '-9', '1/1', '2//1', '1e30', '1e-320', 'nan', '\\', '/', '#', '');
    const word = fc.oneof({ weight: 20, arbitrary: fc.constantFrom('1', '2', '3', '4', '-1') }, odd, fc.string());
    const line = fc.tuple(
      fc.constantFrom('v', 'vn', 'vt', 'f', 'f', 'l', 'p', 'usemtl'),
      fc.array(word, { minLength: 3 }),
    );
    let sound = 0;
    const property = fc.property(fc.array(line, { maxLength: 6 }), (lines) => {
      const text = SQUARE + lines.map((words) => words.flat().join(' ')).join('\n');
      const fault = faultIn(text);
      if (fault) return fault.place.line > 4;
      sound++;
      return edgesOf(validateMesh(readObj(text))).ends.length % 2 === 0;
    });
    fc.assert(property, { seed: 5, numRuns: 1500 });
    expect(sound).toBeGreaterThan(300);
  });
});

describe('real files', () => {
  const meshIn = (context, name) =>
    readObj(decodeText(readFileSync(sharedPath(context, `cases/files/obj/${name}.obj`))));

  test.for([
    ['cube', 12],
    ['box_UTF16BE', 12],
    ['cornell_box', 36],
    ['milkshape_spider', 1368],
  ])('%s has %i triangles', ([name, count], context) => {
    expect(meshIn(context, name).edgeFlags).toHaveLength(count);
  });

  test('a ring written as one face keeps its hole, and not the cut that leads to it', (context) => {
    const mesh = meshIn(context, 'lightwave_concave');
    const area = sum(areasOf(mesh, 0).map(Math.abs));
    expect(area).toBeCloseTo(Math.PI * (1 - (0.6875 / 0.7425) ** 2), 1.5);
    expect(edgesOf(mesh).ends.length / 2).toBe(64);
  });
});
