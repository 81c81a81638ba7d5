import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../hardware/common/input-error.ts';
import { isPicture, MAX_PICTURE_BYTES } from '../../src/formats/pictures/picture-header.ts';
import { readPicture } from '../../src/formats/pictures/picture-reader.ts';
import { writePng } from '../../src/formats/pictures/png-writer.ts';
import { sharedPath } from '../support/shared-files.ts';
import { colourAt, exifOf, jpegOf, pictureOf, rawPng } from './picture-samples.ts';

function worstDifference(picture, peer) {
  let worst = 0;
  for (let at = 0; at < peer.data.length; at++) {
    const overBlack = at % 4 === 3 ? 255 : (peer.data[at] * peer.data[at | 3]) / 255;
    worst = Math.max(worst, Math.abs(picture.rgba[at] - overBlack));
  }
  return worst;
}

const noise = pictureOf(19, 11, (x, y) => Math.imul(x * 31 + y + 1, 0x9e3779b1) >>> 8);

describe('PNG', () => {
  test('PngSuite reads as pngjs reads it, over black', (context) => {
    const suite = sharedPath(context, 'cases/files/png');
    for (const name of readdirSync(suite).filter((file) => file.endsWith('.png'))) {
      const bytes = readFileSync(`${suite}/${name}`);
      expect(worstDifference(readPicture(bytes), PNG.sync.read(bytes)), name).toBeLessThan(1.5);
    }
  });

  test.each([0, 2, 4, 6])('colour type %i reads as pngjs reads it, under every filter', (colorType) => {
    const source = new PNG({ width: noise.width, height: noise.height });
    source.data = Buffer.from(noise.rgba.map((level, at) => (at % 4 === 3 ? at * 7 : level) & 255));
    for (const filterType of [0, 1, 2, 3, 4]) {
      const bytes = PNG.sync.write(source, { colorType, filterType });
      expect(worstDifference(readPicture(bytes), PNG.sync.read(bytes))).toBeLessThanOrEqual(0.5);
    }
  });

  test('an interlaced picture of 2 bits keeps its palette and indices, with transparency over black', () => {
    const extras = { PLTE: [200, 100, 50, 200, 100, 50, 1, 2, 3, 9, 9, 9], tRNS: [0, 128] };
    const rows = [0, 0b00000000, 0, 0b01000000, 0, 0b10110000];
    const { indexed } = readPicture(
      rawPng({ width: 2, height: 2, depth: 2, colourType: 3, interlace: 1, rows, extras }),
    );
    expect(indexed).toEqual({ palette: [0, 0x643219, 0x010203, 0x090909], indices: Uint8Array.of(0, 1, 2, 3) });
  });

  test('what we write, pngjs and we read back', () => {
    const palette = [0x102030, 0xffeedd, 0x00ff00];
    const indices = Uint8Array.of(2, 0, 1, 1, 0, 2);
    const indexed = { ...pictureOf(3, 2, (x, y) => palette[indices[3 * y + x]]), indexed: { palette, indices } };
    for (const picture of [noise, indexed]) {
      expect(worstDifference(picture, PNG.sync.read(Buffer.from(writePng(picture))))).toBe(0);
      expect(readPicture(writePng(picture))).toEqual(picture);
    }
  });

  test('a large picture is reduced, with progress, unless the screen can show it whole', () => {
    const bytes = rawPng({ width: 3200, height: 1800, depth: 1, rows: new Uint8Array(401 * 1800) });
    const shares = [];
    expect(readPicture(bytes, { onProgress: (share) => shares.push(share) })).toMatchObject({
      width: 1920,
      height: 1080,
    });
    expect(shares.at(-1)).toBe(1);
    expect(readPicture(bytes, { screen: { width: 3840, height: 2160 } }).width).toBe(3200);
  });

  test('data past the last row is never unpacked', () => {
    const packed = deflateSync(Buffer.alloc(80e6), { level: 1 });
    const shares = [];
    readPicture(rawPng({ width: 1, height: 1, packed }), { onProgress: (share) => shares.push(share) });
    expect(shares).toHaveLength(1);
    expect(shares[0]).toBeLessThan(0.5);
  });
});

describe('orientation', () => {
  const [RED, GREEN, BLUE, WHITE] = [0xff0000, 0x00ff00, 0x0000ff, 0xffffff];
  const stored = pictureOf(32, 16, (x, y) => [RED, GREEN, BLUE, WHITE][(y >> 3) * 2 + (x >> 4)]);
  const rounded = (colour) => ((colour & 0x808080) >> 7) * 255;

  // The top-left and top-right corners as shown, from EXIF's table of where row 0 and column 0 belong.
  test.each([
    [1, 32, RED, GREEN],
    [2, 32, GREEN, RED],
    [3, 32, WHITE, BLUE],
    [4, 32, BLUE, WHITE],
    [5, 16, RED, BLUE],
    [6, 16, BLUE, RED],
    [7, 16, WHITE, GREEN],
    [8, 16, GREEN, WHITE],
    [9, 32, RED, GREEN],
  ])('a photo marked %i stands upright', (orientation, width, topLeft, topRight) => {
    for (const byteOrder of ['MM', 'II']) {
      const picture = readPicture(jpegOf(stored, exifOf(orientation, byteOrder)));
      const corners = [colourAt(picture, 2, 2), colourAt(picture, width - 3, 2)].map(rounded);
      expect([picture.width, ...corners]).toEqual([width, topLeft, topRight]);
    }
  });

  test("a PNG's indices turn with it", () => {
    const extras = { PLTE: [0, 0, 0, 9, 9, 9], eXIf: exifOf(8) };
    const picture = readPicture(rawPng({ width: 2, height: 1, colourType: 3, rows: [0, 0, 1], extras }));
    expect([picture.width, ...picture.indexed.indices, colourAt(picture, 0, 0)]).toEqual([1, 1, 0, 0x090909]);
  });
});

describe('bad files', () => {
  const png = Buffer.from(writePng(noise));
  const jpeg = jpegOf(noise);
  const changed = (bytes, at, ...values) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(values), bytes.subarray(at + values.length)]);
  const frame = jpeg.indexOf(Buffer.from([0xff, 0xc0]));

  test.each([
    [/cut short in its IDAT/, png.subarray(0, 100)],
    [/IDAT chunk fails its checksum/, changed(png, 60, png[60] ^ 1)],
    [/sent as text/, changed(png, 4, 10)],
    [/no header/, png.subarray(0, 8)],
    [/ends before its last row/, rawPng({ width: 1, height: 2, rows: [0, 0] })],
    [/cannot be unpacked/, rawPng({ width: 1, height: 1, packed: [1, 2, 3, 4, 5, 6, 7, 8] })],
    [/unknown filter 9/, rawPng({ width: 1, height: 1, rows: [9, 0] })],
    [/no colour type 2 of 4 bits/, rawPng({ width: 1, height: 1, depth: 4, colourType: 2, rows: [0, 0] })],
    [/no palette/, rawPng({ width: 1, height: 1, colourType: 3, rows: [0, 0] })],
    [/index 5/, rawPng({ width: 1, height: 1, colourType: 3, rows: [0, 5], extras: { PLTE: [1, 2, 3] } })],
    [/empty/, rawPng({ width: 0, height: 1, rows: [0] })],
    [/too large: 10000 × 10000/, rawPng({ width: 10000, height: 10000, rows: [0] })],
    [/too large: 65535 × 65535/, changed(jpeg, frame + 5, 255, 255, 255, 255)],
    [/JPEG file is damaged: it is cut short/, jpeg.subarray(0, -40)],
    [/arithmetic/, changed(jpeg, frame + 1, 0xc9)],
    [/12-bit/, changed(jpeg, frame + 4, 12)],
    [/not GIF/, Buffer.from('GIF89a')],
    [/not a PNG or a JPEG/, Buffer.from('POINT 1, 2')],
    [/limit is 64 MiB/, new Uint8Array(MAX_PICTURE_BYTES + 1)],
  ])('the message says %s', (message, bytes) => {
    expect(() => readPicture(bytes)).toThrow(message);
    expect(() => readPicture(bytes)).toThrow(InputError);
  });

  test('a program that starts like a picture is not one', () => {
    expect(['BMP: LINE 0,0,9,9', 'GIF: RET', '; PNG'].some((text) => isPicture(Buffer.from(text)))).toBe(false);
  });

  function readsOrRefuses(bytes) {
    try {
      const { width, height, rgba } = readPicture(bytes);
      return rgba.length === 4 * width * height && rgba[3] === 255;
    } catch (error) {
      return error instanceof InputError;
    }
  }

  test('any changed byte gives a picture or a message', () => {
    const mutant = fc.tuple(fc.constantFrom(png, jpeg), fc.nat(), fc.nat(255));
    const holds = ([bytes, at, value]) => readsOrRefuses(changed(bytes, at % bytes.length, value));
    fc.assert(fc.property(mutant, holds), { seed: 1, numRuns: 300 });
  });

  test('any header and rows under true checksums give a picture or a message', () => {
    const bytes = fc.uint8Array({ maxLength: 30 });
    const file = fc.record({
      width: fc.nat(9),
      height: fc.nat(9),
      depth: fc.constantFrom(1, 2, 3, 4, 8, 16),
      colourType: fc.nat(7),
      interlace: fc.nat(1),
      rows: fc.array(fc.nat(4), { maxLength: 400, size: 'max' }),
      extras: fc.record({ PLTE: bytes, tRNS: bytes, eXIf: bytes }, { requiredKeys: [] }),
    });
    fc.assert(
      fc.property(file, (parts) => readsOrRefuses(rawPng(parts))),
      { seed: 1, numRuns: 500 },
    );
  });
});
