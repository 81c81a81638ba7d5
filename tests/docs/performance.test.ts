import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const PAGE = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8');
const MB = 2 ** 20;

it.each([
  [
    'A program',
    'hardware/processor/assembler',
    (source) => [source.MAX_PROGRAM_CHARACTERS, source.MAX_PROGRAM_LINES, source.MAX_LINE_CHARACTERS],
  ],
  [
    'An expression',
    'hardware/processor/expressions',
    (source) => [source.MAX_EXPRESSION_DEPTH, source.MAX_EXPRESSION_TERMS],
  ],
  ['Calls', 'hardware/processor/statements/control', (source) => [source.MAX_CALL_DEPTH]],
  ['Arrays', 'hardware/processor/assembler', (source) => [source.MAX_ARRAYS]],
  ['An array', 'hardware/processor/statements/control', (source) => [source.MAX_ARRAY_LENGTH]],
  ['A coordinate', 'hardware/rasterizer/line', (source) => [source.MAX_COORDINATE]],
  ['A radius', 'hardware/rasterizer/circle', (source) => [source.MAX_RADIUS]],
  ['A text', 'hardware/processor/statements/drawing', (source) => [source.MAX_TEXT_CHARACTERS]],
  ['A filled polygon', 'hardware/rasterizer/polygon', (source) => [source.MAX_CROSSINGS]],
  ['A mode', 'hardware/video/modes', (source) => [source.MAX_MODE_SIDE, source.MAX_MODE_PIXELS]],
  [
    'A picture',
    'src/formats/picture-header',
    (source) => [source.MAX_PICTURE_PIXELS / 1e6, source.MAX_PICTURE_SIDE, source.MAX_PICTURE_BYTES / MB],
  ],
  ['A mesh', 'hardware/pipeline/mesh', (source) => [source.MAX_MESH_TRIANGLES, source.MAX_MESH_LINES]],
  ['An OBJ file', 'src/formats/obj', (source) => [source.MAX_OBJ_CHARACTERS / MB, source.MAX_FACE_CORNERS]],
  [
    'An SVG drawing',
    'src/formats/svg/limits',
    (source) => [source.MAX_SVG_CHARACTERS, source.MAX_SVG_DEPTH, source.SVG_LIMITS.elements, source.SVG_LIMITS.points],
  ],
  ['A palette', 'src/formats/palette-files', (source) => [source.MAX_PALETTE_COLOURS]],
  ['A link', 'src/formats/link', (source) => [source.MAX_LINK_CHARACTERS, source.MAX_LINK_BYTES / MB]],
  ['A project', 'src/formats/project', (source) => [source.MAX_PROJECT_BYTES / MB]],
  ['A trace', 'hardware/rasterizer/steps/exercise', (source) => [source.MAX_STEPS]],
  ['A probe', 'hardware/instruments', (source) => [source.MAX_PROBE_SAMPLES]],
  ['An instant, and a window', 'src/measure', (source) => [source.MAX_TIME_NS / 86_400e9, source.MAX_WINDOW_NS / 1e9]],
  ["The command's own time", 'src/patience', (source) => [source.LONGEST_LIST_SECONDS, source.LONGEST_RUN_SECONDS]],
])('the table of limits is right about: %s', async (subject, path, limitsOf) => {
  const row = PAGE.split('\n').find((line) => line.split('|')[1]?.trim() === subject);
  const stated = row.match(/\d[\d,]*/g).map((digits) => Number(digits.replaceAll(',', '')));
  expect(stated).toEqual(limitsOf(await import(/* @vite-ignore */ `../../${path}.ts`)));
});
