import { expect, test } from 'vitest';
import { pixelPath, planePictures, tableView } from '../../../workers/inspectors/colour.ts';
import { Session } from '../../../workers/session/session.ts';
import { timeOfPixel } from '../../../workers/session/step-targets.ts';
import { pictureOf } from '../../formats/picture-samples.ts';
import { showing } from '../../support/machines.ts';

const SMALL = { mode: '32x24', planes: 4, lutBits: 2 };
const DOT = 'COLOR 14\nPOINT 5, 3';

test('a pixel is followed from its address to its colour', () => {
  expect(pixelPath([showing(DOT, SMALL)], 0, { x: 5, y: 3 })).toMatchObject({
    address: 101,
    stored: 14,
    index: 14,
    codes: [3, 3, 1],
    colour: 0xffff55,
    lastScanned: 0xffff55,
  });
  const hidden = pixelPath([showing(DOT, { ...SMALL, hiddenPlanes: 8 })], 0, { x: 5, y: 3 });
  expect(hidden).toMatchObject({ stored: 14, index: 6, codes: [2, 1, 0], lastScanned: 0xaa5500 });
  expect(pixelPath([showing(DOT, SMALL)], 0, { x: 32, y: 3 })).toBeNull();
});

test('direct colour sends its own bits to the guns', () => {
  const machine = showing('COLOR 0b1000000001100001\nPOINT 0, 0', { ...SMALL, planes: 16 });
  expect(pixelPath([machine], 0, { x: 0, y: 0 })).toMatchObject({ codes: [16, 3, 1], gunBits: [5, 6, 5] });
});

test('the path follows the beam, and is empty in the blanking', () => {
  const machine = showing(DOT, SMALL);
  expect(pixelPath([machine], 0, 'beam')).toBeNull();
  machine.advanceTo(timeOfPixel(machine, { x: 5, y: 3 }) + machine.display.pattern.frameNs);
  expect(pixelPath([machine], 0, 'beam')).toMatchObject({ x: 5, y: 3, index: 14, lastScanned: 0xffff55 });
});

test('each entry’s use is counted, and so are the colours on the tube', () => {
  const { uses, coloursOnTube } = tableView([showing('COLOR 3\nFILLRECT 0, 0, 9, 4\nCOLOR 9\nPOINT 20, 20', SMALL)]);
  expect([uses[0], uses[3], uses[9], coloursOnTube]).toEqual([32 * 24 - 51, 50, 1, 3]);
  const photo = showing('IMAGE "spheres"', { ...SMALL, planes: 24 });
  expect(tableView([photo]).coloursOnTube).toBe(new Set(photo.frameBuffer.shown).size);
});

test.each([3, 12, 24])('each of %i planes is a picture of its bit, top row first', (planes) => {
  const machine = showing('IMAGE "spheres"', { mode: '32x24', planes });
  const bit = (plane, x, row) => (machine.frameBuffer.shown[(23 - row) * 32 + x] >> plane) & 1;
  for (const [plane, shares] of planePictures([machine], { width: 99, height: 99 }).planes.entries()) {
    expect([...shares]).toEqual(Array.from(shares, (_, at) => 255 * bit(plane, at % 32, at >> 5)));
  }
  for (const [plane, shares] of planePictures([machine], { width: 16, height: 12 }).planes.entries()) {
    const count = (x, row) =>
      bit(plane, x, row) + bit(plane, x + 1, row) + bit(plane, x, row + 1) + bit(plane, x + 1, row + 1);
    expect([...shares]).toEqual(
      Array.from(shares, (_, at) => Math.floor((255 * count(2 * (at % 16), 2 * (at >> 4))) / 4)),
    );
  }
});

test('a picture that takes seconds to quantize is still on the tube when its loading ends', () => {
  let clockMs = 0;
  const picture = pictureOf(640, 480, () => 0x336699);
  const slow = {
    ...picture,
    get indexed() {
      clockMs += 5000;
      return undefined;
    },
  };
  const session = new Session(() => clockMs);
  const assets = { pictures: { slow }, meshes: {} };
  session.load({ program: 'IMAGE "slow"', assets, displays: [{ planes: 2 }, { planes: 3 }], isNew: true });
  expect(clockMs).toBeGreaterThanOrEqual(10_000);
  expect(session.machines.map(({ display }) => display.tube.levels.at(-1))).toEqual([0x336699, 0x336699]);
});
