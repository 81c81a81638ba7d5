import { line as peerLine } from 'bresenham-zingl';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Line } from '../../../../hardware/drawing/rasterizer/line.ts';
import { drawn, litPixels, pixelAt, pixelsOf, seeded } from '../../../support/machines.ts';

const SMALL = { mode: '64x48' };
const coordinate = fc.integer({ min: -40, max: 100 });
const onScreen = ([x, y]) => x >= 0 && y >= 0 && x < 64 && y < 48;
const listed = (pixels) => [...new Set(pixels.filter(onScreen).map(String))].sort();
const everyPixel = Array.from({ length: 64 * 48 }, (_, index) => [index % 64, Math.floor(index / 64)]);

/** The nearest pixel in each column or row, from the left end, with halves going on. */
function idealLine(x0, y0, x1, y1) {
  if (x0 > x1) return idealLine(x1, y1, x0, y0);
  const steps = Math.max(x1 - x0, Math.abs(y1 - y0));
  const along = (change, step) => Math.sign(change) * Math.round((Math.abs(change) * step) / (steps || 1));
  return Array.from({ length: steps + 1 }, (_, step) => [x0 + along(x1 - x0, step), y0 + along(y1 - y0, step)]);
}

describe('lines', () => {
  it('are the closed form in every octant, on and off the screen', () => {
    fc.assert(
      fc.property(coordinate, coordinate, coordinate, coordinate, (...ends) => {
        expect(pixelsOf(`LINE ${ends}`, SMALL)).toEqual(listed(idealLine(...ends)));
      }),
      seeded(400),
    );
  });

  it('are the same by the quick loop as by Bresenham’s, however long, and from any step', () => {
    const size = { width: 4096, height: 96 };
    const pixels = new Int32Array(size.width * size.height);
    const far = fc.oneof(fc.integer({ min: 0, max: 5000 }), fc.noBias(fc.integer({ min: 0, max: 600_000 })));
    const rise = fc.oneof(fc.integer({ min: -60, max: 60 }), fc.integer({ min: -9000, max: 9000 }));
    fc.assert(
      fc.property(far, far, rise, fc.nat(99), (left, right, rise, percent) => {
        const line = new Line(size, -left, 48 - rise, right, 48 + Math.round((rise * right) / (left + 1)));
        const from = Math.floor((line.steps * percent) / 100);
        line.paint(pixels, { keep: 0, flip: 1 }, from, line.steps);
        line.paint(pixels, { keep: 1, flip: 1 }, from, line.steps);
        expect(pixels.indexOf(1)).toBe(-1);
      }),
      seeded(400),
    );
  });

  it('agree with a peer where no tie arises', () => {
    const peer = [];
    peerLine(3, 40, 60, 8, (x, y) => peer.push([x, y]));
    expect(pixelsOf('LINE 3, 40, 60, 8', SMALL)).toEqual(listed(peer));
  });

  it.each([
    ['LINE 0,0,5,0', 6],
    ['LINE 3,3,3,3', 1],
    ['LINE 0,0,255,191', 256],
    ['OP XOR\nLINE 0,0,8,3\nLINE 8,3,0,0', 0],
  ])('%j lights %i pixels', (program, count) => expect(pixelsOf(program)).toHaveLength(count));

  it('draws all of 16 spokes', () => {
    const machine = drawn('FOR i = 0 TO 15\nLINE 60, 60, 60 + 50*COS(i*PI/8), 60 + 50*SIN(i*PI/8)\nNEXT');
    for (let spoke = 0; spoke < 16; spoke++) {
      const [x, y] = [Math.cos, Math.sin].map((part) => Math.round(60 + 50 * part((spoke * Math.PI) / 8)));
      expect(pixelAt(machine, x, y)).toBe(15);
    }
  });

  it('keep their pixels when they start far away, and cost only what is visible', () => {
    const far = drawn('LINE -999999999, -333333333, 999999999, 333333333', SMALL);
    const near = drawn('LINE -3, -1, 66, 22', SMALL);
    expect(litPixels(far)).toEqual(litPixels(near));
    expect(far.processor.firstPassNs).toBe(near.processor.firstPassNs);
  });

  it('round real ends half up', () => {
    expect(pixelsOf('POINT 10.48, 20.51\nPOINT -0.5, 2.5')).toEqual(['0,3', '10,21']);
  });
});

describe('circles and ellipses', () => {
  const ideal = (x, y, r) =>
    everyPixel.filter(([px, py]) => {
      const [near, far] = [Math.abs(px - x), Math.abs(py - y)].sort((a, b) => a - b);
      return near <= r && far === Math.round(Math.sqrt(r * r - near * near));
    });

  it.each(['COPY', 'XOR'])('are round(√(r² − x²)), each pixel once, under %s', (operation) => {
    fc.assert(
      fc.property(fc.nat(70), fc.nat(50), fc.nat(40), (x, y, r) => {
        const machine = drawn(`OP ${operation}\nCIRCLE ${x}, ${y}, ${r}`, SMALL);
        expect(litPixels(machine)).toEqual(listed(ideal(x, y, r)));
        expect(machine.frameBuffer.writes).toBe(ideal(x, y, r).length);
      }),
      seeded(200),
    );
  });

  it('gives the textbook circle of radius 10', () => {
    const pixels = pixelsOf('OP XOR\nCIRCLE 20, 20, 10');
    expect(pixels).toHaveLength(56);
    expect(pixels).toEqual(expect.arrayContaining(['23,30', '25,29', '26,28']));
  });

  it('fills a circle as a flood fills its outline', () => {
    for (let r = 2; r < 24; r++) {
      expect(pixelsOf(`FILLCIRCLE 30, 24, ${r}`, SMALL)).toEqual(pixelsOf(`CIRCLE 30, 24, ${r}\nFLOOD 30, 24`, SMALL));
    }
  });

  it.each([
    [8, 1],
    [80, 2],
    [1, 60],
  ])('keeps the tips of a thin ellipse (%i, %i), unbroken', (rx, ry) => {
    const pixels = new Set(pixelsOf(`OP XOR\nELLIPSE 100, 100, ${rx}, ${ry}`));
    const reached = new Set([`${100 + rx},100`]);
    for (const pixel of reached) {
      const [x, y] = pixel.split(',').map(Number);
      for (const near of [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => `${x + dx},${y + dy}`))) {
        if (pixels.has(near)) reached.add(near);
      }
    }
    expect(reached).toEqual(pixels);
    for (const tip of [`${100 - rx},100`, `100,${100 + ry}`, `100,${100 - ry}`]) expect(pixels).toContain(tip);
  });
});

describe('fills', () => {
  /** Counts the edges crossed by a ray going left from a point just up and to the right of the pixel. */
  function isInside(points, [x, y]) {
    const crossings = points.filter(([ax, ay], index) => {
      const [bx, by] = points[(index + 1) % points.length];
      return ay <= y !== by <= y && ((x - ax) * (by - ay) - (y - ay) * (bx - ax)) * Math.sign(by - ay) >= 0;
    });
    return crossings.length % 2 === 1;
  }

  it('are the even-odd interior of any polygon', () => {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 60, size: 'max' }),
        (points) => {
          expect(pixelsOf(`FILLPOLY ${points}`, SMALL)).toEqual(
            listed(everyPixel.filter((pixel) => isInside(points, pixel))),
          );
        },
      ),
      seeded(60),
    );
  });

  it('leave a notch empty and skip no row', () => {
    const machine = drawn('FILLPOLY 50,50, 50,150, 150,150, 150,50, 100,100');
    for (let y = 51; y < 150; y++) expect(pixelAt(machine, 50, y)).toBe(15);
    expect([pixelAt(machine, 100, 70), pixelAt(machine, 100, 100), pixelAt(machine, 150, 120)]).toEqual([0, 15, 0]);
  });

  it('share an edge with no overlap and no crack', () => {
    expect(pixelsOf('OP XOR\nFILLPOLY 3,2, 40,7, 33,41\nFILLPOLY 3,2, 33,41, 6,30')).toEqual(
      pixelsOf('FILLPOLY 3,2, 40,7, 33,41, 6,30'),
    );
  });

  it('make a hole with a contour', () => {
    expect(pixelsOf('CONTOUR 2,2, 8,2, 8,8, 2,8\nFILLPOLY 0,0, 10,0, 10,10, 0,10')).toHaveLength(100 - 36);
  });

  it('include a rectangle’s corners, once each', () => {
    expect(pixelsOf('FILLRECT 5, 7, 2, 3')).toHaveLength(4 * 5);
    expect(pixelsOf('OP XOR\nRECT 5, 7, 2, 3')).toHaveLength(4 * 5 - 2 * 3);
  });

  it('flood a whole 1920x1080 screen, and end on the colour already there', () => {
    const machine = drawn('FLOOD 5, 5\nFLOOD 5, 5', { mode: '1920x1080@60' });
    expect(machine.frameBuffer.drawn.every((value) => value === 15)).toBe(true);
    expect(machine.processor.state.value).toBe('halted');
  });

  it('do not flood through a diagonal', () => {
    expect(pixelsOf('LINE 0, 10, 10, 0\nFLOOD 0, 0', SMALL)).toHaveLength((11 * 12) / 2);
  });
});

describe('writing pixels', () => {
  it.each([
    ['OP COPY', 0b0110],
    ['OP XOR', 0b1010],
    ['OP OR', 0b1110],
    ['OP AND', 0b0100],
    ['MASK 0b0011', 0b1110],
    ['MASK 0b0111\nOP AND', 0b1100],
  ])('%j puts 0110 on 1100', (setUp, result) => {
    expect(pixelAt(drawn(`COLOR 0b1100\nPOINT 1,1\n${setUp}\nCOLOR 0b0110\nPOINT 1,1`), 1, 1)).toBe(result);
  });

  it('has a different glyph for every printable character', () => {
    const characters = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
    const glyphs = characters.map((text) =>
      String(pixelsOf(`TEXTSIZE 21\nTEXT 10, 15, ${JSON.stringify(text)}`, SMALL)),
    );
    // In this font, as in most without serifs, l and I are the same stroke.
    expect(new Set(glyphs).size).toBe(94);
  });

  it('stands capitals on the baseline, at the size asked', () => {
    const rows = pixelsOf('TEXTSIZE 21\nTEXT 10, 15, "H"').map((pixel) => Number(pixel.split(',')[1]));
    expect([Math.min(...rows), Math.max(...rows)]).toEqual([15, 36]);
  });
});
