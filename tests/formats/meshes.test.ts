/** STL and PLY, and OBJ as people really write it. Each must give the mesh of the plain OBJ file. */
import { describe, expect, test } from 'vitest';
import { edgesOf } from '../../hardware/drawing/pipeline/edges.ts';
import { readObj } from '../../src/formats/meshes/obj.ts';
import { openFile } from '../../src/formats/open.ts';
import { binaryStlOf, objOf, plyOf, TETRAHEDRON, textStlOf } from './format-samples.ts';

const meshIn = async (content) => (await openFile(new Uint8Array(Buffer.from(content)), 'a', {})).experiment.meshes.a;

const OBJ = objOf(TETRAHEDRON);
const STL = textStlOf(TETRAHEDRON);
const BINARY_STL = binaryStlOf(TETRAHEDRON);
const PLY = plyOf(TETRAHEDRON);
const withNormal = (normal) => `vn ${normal}\n${OBJ.replace(/^f.*/gm, (face) => face.replace(/\d/g, '$&//1'))}`;

test.each([
  ['OBJ with commas and spaces', OBJ.replace(/(\d) /g, '$1, ')],
  ['OBJ with commas alone', OBJ.replace(/(\d) /g, '$1,')],
  ['OBJ with commas after spaces', OBJ.replace(/(\d) /g, '$1 ,')],
  ['OBJ with a comma or a semicolon at the end', OBJ.replace(/^v.*/gm, '$&,').replace(/^f.*/gm, '$&;')],
  ['OBJ with decimal commas, and commas between', OBJ.replace(/^v (\d) (\d) (\d)/gm, 'v $1,0, $2,0, $3,0')],
  ['OBJ with C’s and Fortran’s numbers', OBJ.replace(/^v (\d) (\d)/gm, 'v $1.0f $2.0D+00')],
  ['OBJ under a title', `My model\n${OBJ}`],
  ...['-1.#IND00 -1.#IND00 -1.#IND00', '0 1.#QNAN 1', '1 nan 0', '1 -nan(ind) 0', '1 0'].map((normal) => [
    `OBJ with the normal ${normal}`,
    withNormal(normal),
  ]),
  ['text STL', STL],
  ['text STL in capitals, with decimal commas', STL.toUpperCase().replace(/\d/g, '$&,0e+00')],
  ['text STL on one line', STL.replaceAll('\n', ' ')],
  ['text STL of two solids', STL.replace('endfacet', 'endfacet\nendsolid a\nsolid')],
  ['text STL in UTF-16', Buffer.from(`\ufeff${STL}`, 'utf16le')],
  [
    'text STL wound against its normal',
    textStlOf({ ...TETRAHEDRON, faces: TETRAHEDRON.faces.with(0, [1, 2, 0]) }).replace('normal 0 0 0', 'normal 0 0 -1'),
  ],
  ['binary STL', BINARY_STL],
  ...['solid part\nfacet normal', 'GIF89a', 'ply\nformat'].map((header) => [
    `binary STL that begins ${JSON.stringify(header)}`,
    binaryStlOf(TETRAHEDRON, header),
  ]),
  ['binary STL with bytes after its end', Buffer.concat([binaryStlOf(TETRAHEDRON, 'solid'), Buffer.from('end\n')])],
  ['binary STL with its count left at 0', Buffer.from(BINARY_STL).fill(0, 80, 84)],
  ...['ascii', 'binary_little_endian', 'binary_big_endian'].flatMap((format) =>
    ['\n', '\r\n', '\r'].map((end) => [`${format} PLY with ${JSON.stringify(end)}`, plyOf(TETRAHEDRON, format, end)]),
  ),
  ['text PLY in UTF-16', Buffer.from(`\ufeff${PLY}`, 'utf16le')],
])('%s', async (_, content) => {
  const mesh = await meshIn(content);
  expect(mesh).toEqual(readObj(OBJ));
  expect(edgesOf(mesh).closed).toBe(true);
});

test('a comma after an OBJ’s normal does not change it', () => {
  expect([...readObj(withNormal('0.6 0 0.8,')).normals.subarray(0, 3)]).toEqual([0.6, 0, 0.8].map(Math.fround));
});

test.each([
  ['VisCAM’s', '', 0xfc00, [255, 56, 56]],
  ['Magics’s', 'COLOR=\x80\x90\xa0\xff', 0x7c00, [56, 56, 255]],
  ['Magics’s, for the whole part', 'COLOR=\x80\x90\xa0\xff', 0x8000, [128, 144, 160]],
])('a binary STL’s colours: %s', async (_, header, spare, colour) => {
  expect([...(await meshIn(binaryStlOf(TETRAHEDRON, header, spare))).colours.subarray(0, 3)]).toEqual(colour);
});

describe('PLY', () => {
  const SQUARE = ['0 0 0', '1 0 0', '1 1 0', '0 1 0'];
  function square({ more = '', values = '', element = '', item = '' }) {
    const properties = `float x,float y,float z${more}`.split(',').map((property) => `property ${property}\n`);
    const vertices = SQUARE.map((point) => `${point} ${values}\n`).join('');
    return `ply\nformat ascii 1.0\nelement vertex 4\n${properties.join('')}${element}end_header\n${vertices}${item}`;
  }
  const FACE = { element: 'element face 1\nproperty list uchar uint vertex_index\n', item: '4 0 1 2 3' };
  const objWith = (rest, colour = '') => readObj(SQUARE.map((point) => `v ${point} ${colour}\n`).join('') + rest);

  test.each([
    [',uchar red,uchar green,uchar blue,uchar alpha', '255 51 1 9', '255 51 1'],
    [',uchar red,uchar green,uchar blue', '1 1 0', '0.004 0.004 0'],
    [',ushort red,ushort green,ushort blue', '65535 13107 0', '1 0.2 0'],
    [',float diffuse_red,float diffuse_green,float diffuse_blue', '1 0.2 0', '1 0.2 0'],
  ])('has the colours %s', async (more, values, colour) => {
    expect(await meshIn(square({ ...FACE, more, values }))).toEqual(objWith('f 1 2 3 4', colour));
  });

  test('has normals and texture coordinates', async () => {
    const text = square({ ...FACE, more: ',float nx,float ny,float nz,float s,float t', values: '0 3 -4 0.5 1' });
    expect(await meshIn(text)).toEqual(objWith('vn 0 3 -4\nvt 0.5 1\nf 1/1/1 2/1/1 3/1/1 4/1/1'));
  });

  test.each([
    ['points', '', '', ''],
    ['edges', 'element edge 1\nproperty int vertex1\nproperty int vertex2\n', '0 2', 'l 1 3'],
    [
      'strips',
      'element tristrips 1\nproperty list int int vertex_indices\n',
      '8 0 1 3 2 -1 0 1 2',
      'f 1 2 4\nf 4 2 3\nf 1 2 3',
    ],
    [
      'a face’s colour',
      `${FACE.element}property uchar red\nproperty uchar green\nproperty uchar blue\n`,
      '3 0 1 2 255 99 71',
      'usemtl tomato\nf 1 2 3',
    ],
  ])('has %s', async (_, element, item, obj) => {
    expect(await meshIn(square({ element, item }))).toEqual(objWith(obj));
  });
});

test.each([
  [/"nan" is not a number/, OBJ.replace('v 1', 'v 1.#INF'), 2],
  [/Expected a number .* but found "x"/, STL.replace('vertex 0 1', 'vertex 0 x'), 5],
  [/needs three vertices, not 2/, STL.replace('vertex 0 1 0', ''), 8],
  [/cut short in the middle of a facet/, STL.slice(0, 70), 4],
  [/no endsolid/, STL.replace('endsolid', '')],
  [/no facets/, 'solid a\nendsolid a\n'],
  [/promises 4 facets and has 3/, BINARY_STL.subarray(0, -9)],
  [/Facet 2 .* not a number/, Buffer.from(BINARY_STL).fill(255, 150, 154)],
  [/no vertex 4: the file has 4, and PLY counts from 0/, PLY.replace('3 1 2 3', '3 1 2 4'), 22],
  [/does not have the values/, PLY.replace('1 -7 0 0', '1 -7 0 0 255'), 15],
  [/"real" is not one of PLY’s types/, PLY.replace('double', 'real'), 5],
  [/need the properties x, y and z/, PLY.replace('float y', 'float w')],
  [/"face" list has 3 of its 4 items/, plyOf(TETRAHEDRON, 'binary_big_endian').subarray(0, -1)],
  [/no end_header/, PLY.slice(0, 70)],
  [/limit of 1,500,000 vertices/, PLY.replace('vertex 4', 'vertex 4000000000')],
])('the message says %s', async (message, content, line) => {
  const fault = await meshIn(content).catch((error) => error);
  expect([fault.name, fault.message, fault.place?.line]).toEqual(['InputError', expect.stringMatching(message), line]);
});
