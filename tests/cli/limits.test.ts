/** Past each limit the command refuses, in one line that names it, within the caps on memory and time in command.ts. */
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { useFolder } from './command.ts';

const { flyback } = useFolder();
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${body}</svg>`;
const RENDER = 'render - -o - --mode 640x480';
const ANIMATION = 'top: COLOR FRAME % 9\nFILLRECT 0, 0, WIDTH, HEIGHT\nWAIT\nJMP top';

/** A file of one pixel, whose header claims 30,000 a side. */
function vastPng() {
  const file = PNG.sync.write(new PNG({ width: 1, height: 1 }));
  for (const at of [16, 20]) file.writeUInt32BE(30_000, at);
  // A gzip file ends in the same checksum as a chunk does, and then a length.
  file.writeUInt32BE(gzipSync(file.subarray(12, 29)).subarray(-8).readUInt32LE(), 29);
  return file;
}

/** Ten uses of ten uses of …, a thousand million rectangles in all. */
const laughs = () =>
  svg(
    `<defs><rect id="g0" width="1" height="1"/>${times(9, (level) => `<g id="g${level + 1}">${`<use href="#g${level}"/>`.repeat(10)}</g>`)}</defs><use href="#g9"/>`,
  );

async function expectRefusal(words, input, limit) {
  const { status, output, errors } = await flyback(words, input);
  expect(errors).toMatch(/^error: [^\n]+\n$/);
  expect(errors).toMatch(limit);
  expect([status, output]).toEqual([1, '']);
}

describe.concurrent('the command refuses', () => {
  it.each([
    ['a list that never ends', RENDER, () => 'FOR i = 1 TO 1e15\nNEXT', /<stdin>:2:1: The list has not ended/],
    ['an instant too far off', `${RENDER} --at 24h`, () => ANIMATION, /limit is 120 s\. Ask for an earlier/],
    [
      'an exposure that is too much work',
      'render - -o - --mode 1024x768@60 --refresh 240 --at 0s --exposure 60s',
      () => ANIMATION,
      /limit is 120 s\. Ask for a shorter/,
    ],
    ['too many characters', RENDER, () => `${';'.repeat(99)}\n`.repeat(200_001), /20,000,000 characters/],
    ['too many lines', RENDER, () => 'WAIT\n'.repeat(500_001), /500,000 lines/],
    ['a deep expression', RENDER, () => `x = ${'('.repeat(99_999)}`, /:1:\d+: .*200 deep/],
    ['a long expression', RENDER, () => `x = 1${'+1'.repeat(99_999)}`, /2000 terms/],
    ['endless calls', RENDER, () => 'x = 1\ndown: CALL down', /:2:7: .*1000 deep/],
    ['too many arrays', RENDER, () => times(201, (index) => `a${index}[0] = 1\n`), /:201:1: .*200 arrays/],
    ['a long array', RENDER, () => 'a[1e9] = 1', /0 to 99999/],
    ['a far coordinate', RENDER, () => 'LINE 0, 0, 1e10, 0', /1,000,000,000/],
    ['a vast radius', RENDER, () => 'CIRCLE 0, 0, 1e9', /32767/],
    ['a long text', RENDER, () => `TEXT 0, 0, "${'@'.repeat(900_000)}"`, /2,000 characters/],
    [
      'a tangled polygon',
      RENDER,
      () => `FILLPOLY${times(50_000, (at) => ` ${at % 640},${(at % 2) * 479}`)}`,
      /2,000,000 times/,
    ],
    ['a vast mode', 'report --mode 99999x99999', () => '', /4096 pixels a side/],
    ['a vast picture', RENDER, vastPng, /52 megapixels/],
    [
      'too many triangles',
      RENDER,
      () => `v 0 0 0\nv 1 0 0\nv 0 1 0\n${'f 1 2 3\n'.repeat(500_001)}`,
      /500,000 triangles/,
    ],
    ['a deep drawing', RENDER, () => svg('<g>'.repeat(20_000) + '</g>'.repeat(20_000)), /100 deep/],
    ['a drawing that multiplies', RENDER, laughs, /100,000 elements/],
    [
      'a link that swells',
      RENDER,
      () => `#link=1.${gzipSync(Buffer.alloc(2 ** 27, 32)).toString('base64url')}`,
      /32 MB/,
    ],
    ['a long trace', 'trace line 0 0 999999 1', () => '', /100,000/],
    ['too many samples', 'probe - --point 1,1 --from 0s --to 1s --step 1ns', () => '', /1,000,000 at most/],
  ])('%s', (_, words, input, limit) => expectRefusal(words, input(), limit));
});

it('takes a list of 100,000 statements', async () => {
  const { output } = await flyback(
    'report - --format json',
    times(100_000, (at) => `POINT ${at % 640}, ${at % 479}\n`),
  );
  expect(JSON.parse(output).displayListBytes).toBe(100_000 * 6);
});
