/** The rasterizer beside two libraries. All sides draw the same figures into the same 1024x768 array. */
import { drawCircle, fillPoly } from '@thi.ng/rasterize';
import { circle as zinglCircle, line as zinglLine } from 'bresenham-zingl';
import { randomAt } from '../../hardware/common/random.ts';
import { powerOn } from '../../software/experiment.ts';
import { type Case, race } from './measure.ts';

const WIDTH = 1024;
const HEIGHT = 768;
const INK = 15;

let draws = 0;
const between = (low, high) => low + Math.floor(randomAt(draws++) * (high - low));
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

function setUp() {
  const { plotter, frameBuffer } = powerOn({ settings: { mode: '1024x768@60' } });
  const pixels = frameBuffer.drawn;
  const setPixel = (x, y) => {
    pixels[y * WIDTH + x] = INK;
  };
  const grid = {
    size: [WIDTH, HEIGHT],
    stride: [1, WIDTH],
    offset: 0,
    data: pixels,
    includes: (x, y) => x >= 0 && y >= 0 && x < WIDTH && y < HEIGHT,
    indexAtUnsafe: (x, y) => y * WIDTH + x,
    setAtUnsafe: setPixel,
  };
  /** Our own rate, from the frame buffer's count of its writes. */
  const rateOf = (draw, milliseconds) => {
    const before = frameBuffer.writes;
    draw();
    return { label: 'Flyback', value: (frameBuffer.writes - before) / milliseconds / 1000, unit: 'Mpixel/s' };
  };
  return { plotter, setPixel, grid, rateOf };
}

/** As the display processor does. */
const finish = (job) => job.workUntil(job.durationNs);

const against = (peer, peerMs, ourMs, atLeast) => ({
  label: `against ${peer}`,
  value: peerMs / ourMs,
  unit: '× as fast',
  atLeast,
});

function measureLines() {
  const { plotter, setPixel, rateOf } = setUp();
  const lines = many(5000, () => [between(0, WIDTH), between(0, HEIGHT), between(0, WIDTH), between(0, HEIGHT)]);
  const flyback = () => {
    for (const ends of lines) finish(plotter.line(ends[0], ends[1], ends[2], ends[3]));
  };
  const zingl = () => {
    for (const ends of lines) zinglLine(ends[0], ends[1], ends[2], ends[3], setPixel);
  };
  const ms = race({ flyback, zingl });
  return [against('bresenham-zingl', ms.zingl, ms.flyback, 1.5), rateOf(flyback, ms.flyback)];
}

function measureCircles() {
  const { plotter, setPixel, grid, rateOf } = setUp();
  const circles = many(1000, () => {
    const radius = between(5, 300);
    return { x: between(radius, WIDTH - radius), y: between(radius, HEIGHT - radius), radius };
  });
  const flyback = () => {
    for (const { x, y, radius } of circles) finish(plotter.circle(x, y, radius));
  };
  const zingl = () => {
    for (const { x, y, radius } of circles) zinglCircle(x, y, radius, setPixel);
  };
  const thing = () => {
    for (const { x, y, radius } of circles) drawCircle(grid, x, y, radius, INK);
  };
  const ms = race({ flyback, zingl, thing });
  return [
    against('bresenham-zingl', ms.zingl, ms.flyback, 1),
    against('@thi.ng/rasterize', ms.thing, ms.flyback, 1),
    rateOf(flyback, ms.flyback),
  ];
}

function measurePolygons() {
  const { plotter, grid, rateOf } = setUp();
  const polygons = many(500, () => {
    const reach = between(10, 300);
    const [x, y] = [between(reach, WIDTH - reach), between(reach, HEIGHT - reach)];
    return many(between(3, 9), () => [x + between(-reach, reach), y + between(-reach, reach)]);
  });
  const contours = polygons.map((points) => [points.flat()]);
  const flyback = () => {
    for (const contour of contours) finish(plotter.fillPolygon(contour));
  };
  const thing = () => {
    for (const points of polygons) fillPoly(grid, points, INK);
  };
  const ms = race({ flyback, thing });
  return [against('@thi.ng/rasterize', ms.thing, ms.flyback, 1), rateOf(flyback, ms.flyback)];
}

export const cases: Case[] = [
  { name: 'lines', title: '5,000 random lines at 1024x768', measure: measureLines },
  { name: 'circles', title: '1,000 circles of radius 5 to 300', measure: measureCircles },
  { name: 'polygons', title: '500 filled polygons of 3 to 8 corners', measure: measurePolygons },
];
