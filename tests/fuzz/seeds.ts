/** Good inputs for the fuzzer to damage. */
import { readFileSync } from 'node:fs';
import { STATEMENTS } from '../../software/display-list/instruction-table.ts';
import { TRACE_WRITERS } from '../../src/exercises/write-trace.ts';
import { worked } from '../exercises/steps/worked.ts';
import { binaryStlOf, bmpOf, packedRows, plyOf, TETRAHEDRON, textStlOf } from '../formats/format-samples.ts';

const CONTROL = `MACHINE planes=4 phosphor=P7 architecture=pipeline
top: FOR i = 0 TO 9 STEP 3
  a[i] = i ^ 2 % 5 - SIN(i) * -2
  IF a[i] > 1 AND NOT FRAME THEN CALL dot
  IF i = 3
    setcolor(RED); line(1, 2, 30, 4);
  ELSE
    TEXT 3, 4, "a;b" // why
  ENDIF
NEXT i
WAIT
JMP top
dot: LDXA 10
LDYAP RGB(1, 2, 3)
RET`;

function operandFor(part, place) {
  if (part.startsWith('"')) return '"cube"';
  return /^[A-Z][A-Z|]+$/.test(part) ? part.split('|').at(-1) : 1 + ((place * 17) % 40);
}

/** Every form of every statement that takes operands, then figures for it to act on. */
const EVERY_FORM = [...STATEMENTS.values()].flatMap(({ name, forms }) =>
  forms
    .filter((form) => !/^$|=|condition|label/.test(form))
    .map((form) => {
      const operands = form.replace(', …', ', x, y').split(', ').map(operandFor).join(', ');
      const statement = /^[a-z]/.test(name) ? `${name}(${operands});` : `${name} ${operands}`;
      return `${statement}\nLINE 0, 0, 50, 20\nMESH "cube"`;
    }),
);

export const PROGRAMS = [...Array(20).fill(CONTROL), ...EVERY_FORM];

export const MODELINES = [
  'Modeline "64x48" 0.25 64 68 72 80 48 49 50 52 -HSync +VSync',
  'Modeline "odd" 0.125 32 34 38 40 47 49 51 53 Interlace',
  '"double" 0.3 40 41 45 50 20 22 23 25 DoubleScan',
  'xrandr --newmode thrice 0.3 40 41 45 50 20 22 23 25 HSkew 2 VScan 3 # note\nxrandr --addmode a thrice',
  'video_mode=64,4,4,8,48,1,1,2,250,1,0',
];

export const PALETTES = [
  'GIMP Palette\nName: Sea\nColumns: 2\n# note\n 16  32  48\tDeep\n255 128 0\n',
  'JASC-PAL\r\n0100\r\n2\r\n16 32 48\r\n255 128 0\r\n',
  '; paint.net\nFF102030\nFFFF8000\n',
  '#102030\n#ff8000\n0a0b0c\n',
];

export const MESHES = [
  'o tent\nv 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 1 1 1 0.5 0.2 0.9\nf 1 2 3 4\nf 1 2 5\nf -1 -2 -3\nl 1 3 5\n',
  'v 0 0 0\nv 3 0 0\nv 1 1 0\nv 0 3 \\\n0\nvt 0 0\nvt 1 0.5\nvn 0 0 1\ns 1\ng a\nusemtl b\nf 1/1/1 2/2/1 3/2/1 4/1/1\nf 1//1 2//1 3//1\n',
];

export const STL_AND_PLY = [textStlOf(TETRAHEDRON), plyOf(TETRAHEDRON)];

export const NETPBM = ['P1\n3 2\n010\n1 1 0\n', 'P2 # grey\n2 2\n9\n0 3 6 9\n', 'P3\n2 1\n255\n255 0 0\n0 0 255\n'];

const SMALL_BMP = { width: 3, height: 2, palette: [0, 0xff8000, 0x102030] };
const ROWS = [
  [0, 1, 2],
  [2, 1, 0],
];
const JPEGS = ['rgb', 'nodht', 'ycck', 'restarts'].map(
  (name) => new URL(`../formats/inputs/${name}.jpg`, import.meta.url),
);

export const BINARY_FILES = {
  'binary Netpbm pictures': [
    'P4\n9 2\nabcd',
    'P5\n2 1\n65535\nabcd',
    'P6\r\n1 2\r\n255\r\nabcdef',
    'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 4\nMAXVAL 255\nENDHDR\nabcd',
  ].map((text) => Buffer.from(text)),
  'BMP pictures': [
    bmpOf({ ...SMALL_BMP, depth: 4, headerBytes: 12, data: packedRows(ROWS, 4) }),
    bmpOf({ ...SMALL_BMP, depth: 8, coding: 1, data: [0, 3, 0, 1, 2, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1] }),
    bmpOf({
      ...SMALL_BMP,
      depth: 16,
      coding: 3,
      headerBytes: 56,
      masks: [15, 240, 3840, 61_440],
      data: packedRows(ROWS, 16),
    }),
  ],
  'JPEG pictures': JPEGS.map((path) => readFileSync(path)),
  'binary STL and PLY meshes': [
    binaryStlOf(TETRAHEDRON, 'solid'),
    plyOf(TETRAHEDRON, 'binary_little_endian'),
    plyOf(TETRAHEDRON, 'binary_big_endian'),
  ],
};

export const TRACES = {
  line: worked('line', [2, 2, 7, 5]),
  'DDA line': worked('line', [2, 2, 7, 5], { algorithm: 'dda' }),
  circle: worked('circle', [3, 4, 6]),
  ellipse: worked('ellipse', [0, 0, 5, 3]),
  clip: worked('clip', [0, 1, 20, 14, 5, 5, 15, 15]),
  polygon: worked('polygon', [1, 1, 7, 2, 3, 6]),
};

/** The right answer, in each form that Flyback writes it. */
export const answersTo = (trace) =>
  ['text', 'json', 'csv', 'markdown', 'latex'].map((format) => TRACE_WRITERS[format](trace));
