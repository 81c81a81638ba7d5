import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MAX_MESH_LINES, MAX_MESH_TRIANGLES } from '../../hardware/bus/mesh.ts';
import { MAX_MODE_SIDE } from '../../hardware/bus/video-mode.ts';
import { MAX_CROSSINGS } from '../../hardware/drawing/geometry/polygon.ts';
import { MAX_RADIUS } from '../../hardware/drawing/rasterizer/circle.ts';
import { MAX_COORDINATE } from '../../hardware/drawing/rasterizer/line.ts';
import { MAX_PROBE_SAMPLES } from '../../hardware/instruments/measurements.ts';
import { MAX_MODE_PIXELS } from '../../hardware/video/modes.ts';
import {
  MAX_ARRAYS,
  MAX_LINE_CHARACTERS,
  MAX_PROGRAM_CHARACTERS,
  MAX_PROGRAM_LINES,
} from '../../software/display-list/assembler.ts';
import { MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TERMS } from '../../software/display-list/expressions.ts';
import { MAX_ARRAY_LENGTH, MAX_CALL_DEPTH } from '../../software/display-list/statements/control.ts';
import { MAX_TEXT_CHARACTERS } from '../../software/display-list/statements/drawing.ts';
import { MAX_STEPS } from '../../src/exercises/steps/exercise.ts';
import { MAX_LINK_BYTES, MAX_LINK_CHARACTERS } from '../../src/formats/link.ts';
import { MAX_FACE_CORNERS, MAX_OBJ_CHARACTERS } from '../../src/formats/meshes/obj.ts';
import { MAX_PALETTE_COLOURS } from '../../src/formats/palette-files.ts';
import { MAX_PICTURE_BYTES, MAX_PICTURE_PIXELS, MAX_PICTURE_SIDE } from '../../src/formats/pictures/picture-header.ts';
import { MAX_PROJECT_BYTES } from '../../src/formats/project.ts';
import { MAX_SVG_CHARACTERS, MAX_SVG_DEPTH, SVG_LIMITS } from '../../src/formats/svg/limits.ts';
import { MAX_TIME_NS, MAX_WINDOW_NS } from '../../src/library/measure.ts';
import { LONGEST_LIST_SECONDS, LONGEST_RUN_SECONDS } from '../../src/library/time-limits.ts';

const PAGE = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8');
const MB = 2 ** 20;

it.each([
  ['A program', [MAX_PROGRAM_CHARACTERS, MAX_PROGRAM_LINES, MAX_LINE_CHARACTERS]],
  ['An expression', [MAX_EXPRESSION_DEPTH, MAX_EXPRESSION_TERMS]],
  ['Calls', [MAX_CALL_DEPTH]],
  ['Arrays', [MAX_ARRAYS]],
  ['An array', [MAX_ARRAY_LENGTH]],
  ['A coordinate', [MAX_COORDINATE]],
  ['A radius', [MAX_RADIUS]],
  ['A text', [MAX_TEXT_CHARACTERS]],
  ['A filled polygon', [MAX_CROSSINGS]],
  ['A mode', [MAX_MODE_SIDE, MAX_MODE_PIXELS]],
  ['A picture', [MAX_PICTURE_PIXELS / 1e6, MAX_PICTURE_SIDE, MAX_PICTURE_BYTES / MB]],
  ['A mesh', [MAX_MESH_TRIANGLES, MAX_MESH_LINES]],
  ['An OBJ file', [MAX_OBJ_CHARACTERS / MB, MAX_FACE_CORNERS]],
  ['An SVG drawing', [MAX_SVG_CHARACTERS, MAX_SVG_DEPTH, SVG_LIMITS.elements, SVG_LIMITS.points]],
  ['A palette', [MAX_PALETTE_COLOURS]],
  ['A link', [MAX_LINK_CHARACTERS, MAX_LINK_BYTES / MB]],
  ['A project', [MAX_PROJECT_BYTES / MB]],
  ['A trace', [MAX_STEPS]],
  ['A probe', [MAX_PROBE_SAMPLES]],
  ['An instant, and a window', [MAX_TIME_NS / 86_400e9, MAX_WINDOW_NS / 1e9]],
  ["The command's own time", [LONGEST_LIST_SECONDS, LONGEST_RUN_SECONDS]],
])('the table of limits is right about: %s', (subject, limits) => {
  const row = PAGE.split('\n').find((line) => line.split('|')[1]?.trim() === subject);
  const stated = row.match(/\d[\d,]*/g).map((digits) => Number(digits.replaceAll(',', '')));
  expect(stated).toEqual(limits);
});
