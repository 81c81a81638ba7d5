/** Writers of BMP, STL and PLY files, made from the formats' descriptions and sharing nothing with the readers. */

const little = (value, size) => Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 255);

/** `data` is the pixels as the file holds them. The palette's colours are 0xRRGGBB. */
export function bmpOf({ width, height, depth, data, coding = 0, palette = [], masks = [], headerBytes = 40 }) {
  const side = headerBytes === 12 ? 2 : 4;
  const fields = [
    ...little(headerBytes, 4),
    ...little(width, side),
    ...little(height, side),
    1,
    0,
    ...little(depth, 2),
  ];
  const extra = [coding, 0, 0, 0, palette.length, 0, ...masks].flatMap((value) => little(value, 4));
  const header = headerBytes === 12 ? fields : [...fields, ...extra];
  while (header.length < headerBytes) header.push(0);
  const table = palette.flatMap((colour) => little(colour, headerBytes === 12 ? 3 : 4));
  const start = 14 + header.length + table.length;
  const fileHeader = [66, 77, ...little(start + data.length, 4), 0, 0, 0, 0, ...little(start, 4)];
  return Buffer.from([...fileHeader, ...header, ...table, ...data]);
}

/** Rows of pixel values, in the file's order, each padded to four bytes. */
export function packedRows(rows, depth) {
  return rows.flatMap((row) => {
    const bits = row.map((value) => value.toString(2).padStart(depth, '0')).join('');
    const narrow = () => bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
    const bytes = depth <= 8 ? narrow() : row.flatMap((value) => little(value, depth / 8));
    return [...bytes, ...Array(-bytes.length & 3).fill(0)];
  });
}

export const TETRAHEDRON = {
  points: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  faces: [
    [0, 2, 1],
    [0, 1, 3],
    [0, 3, 2],
    [1, 2, 3],
  ],
};

export function objOf({ points, faces }) {
  const lines = [...points.map((point) => ['v', ...point]), ...faces.map((face) => ['f', ...face.map((at) => at + 1)])];
  return lines.map((words) => `${words.join(' ')}\n`).join('');
}

export function textStlOf({ points, faces }) {
  const corners = (face) => face.map((at) => `  vertex ${points[at].join(' ')}\n`).join('');
  const facets = faces.map((face) => `facet normal 0 0 0\n outer loop\n${corners(face)} endloop\nendfacet\n`);
  return `solid a facet of a vertex\n${facets.join('')}endsolid\n`;
}

export function binaryStlOf({ points, faces }, header = '', spare = 0) {
  const file = Buffer.alloc(84 + 50 * faces.length);
  file.write(header, 'latin1');
  file.writeUInt32LE(faces.length, 80);
  faces.forEach((face, facet) => {
    const values = face.flatMap((at) => points[at]);
    for (const [at, value] of values.entries()) file.writeFloatLE(value, 96 + 50 * facet + 4 * at);
    file.writeUInt16LE(spare, 132 + 50 * facet);
  });
  return file;
}

/** Each vertex has a property, and the file has an element, that a reader must step over. */
export function plyOf({ points, faces }, format = 'ascii', lineEnd = '\n') {
  const header = [
    ...['ply', `format ${format} 1.0`, 'comment no end_header here', `element vertex ${points.length}`],
    ...['property double x', 'property int16 quality', 'property float y', 'property float32 z'],
    ...['element note 1', 'property list uchar char text'],
    ...[`element face ${faces.length}`, 'property list uchar int vertex_indices', 'end_header', ''],
  ].join(lineEnd);
  const rows = [
    ...points.map(([x, y, z]) => [x, -7, y, z]),
    [2, 10, 13],
    ...faces.map((face) => [face.length, ...face]),
  ];
  if (format === 'ascii') return header + rows.map((row) => row.join(' ') + lineEnd).join('');
  const typeOf = (row, at) => {
    if (row < points.length) return [Float64Array, Int16Array, Float32Array, Float32Array][at];
    return row === points.length || at === 0 ? Uint8Array : Int32Array;
  };
  const values = rows.flatMap((values, row) =>
    values.map((value, at) => Buffer.from(typeOf(row, at).of(value).buffer)),
  );
  return Buffer.concat([Buffer.from(header), ...values.map((bytes) => (/big/.test(format) ? bytes.reverse() : bytes))]);
}
