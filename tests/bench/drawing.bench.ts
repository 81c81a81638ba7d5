/**
 * The drawing unit of a session's machine beside two libraries. All sides draw the same shapes into a 1024x768 array.
 * Flyback also keeps track of each pixel's source line, as it does in the page, and the libraries do not.
 */
import { drawCircle, drawLine, fillPoly } from '@thi.ng/rasterize';
import { circle as zinglCircle, line as zinglLine } from 'bresenham-zingl';
import { randomAt } from '../../hardware/common/random.ts';
import { type Case, race } from './measure.ts';
import { Player } from './sessions.ts';
import { loadVersion } from './versions.ts';

const WIDTH = 1024;
const HEIGHT = 768;
const INK = 15;
const [ZINGL, THING] = ['bresenham-zingl', '@thi.ng/rasterize'];

let draws = 0;
const between = (low, high) => low + Math.floor(randomAt(draws++) * (high - low));
const many = (count, make) => Array.from({ length: count }, make);

const pixels = new Int32Array(WIDTH * HEIGHT);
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

/** A function that draws the commands on a new machine, each from a source line of its own. */
function drawing(version, commands) {
  const { machine } = new Player(version, { program: '', settings: { mode: `${WIDTH}x${HEIGHT}@60` } });
  if (!machine.frameBuffer.sourceLines()) throw new Error('The machine does not track source lines.');
  const sources = commands.map((_, index) => ({ line: index + 1, column: 1 }));
  return () => {
    for (let index = 0; index < commands.length; index++) version.draw(machine, commands[index], sources[index]);
  };
}

/** @param peers for each library, a function that draws the same shapes */
async function* raceWithPeers(commands, peers) {
  const version = await loadVersion('current');
  const loads = {
    'each picture on a cleared screen': { first: [{ kind: 'clear' }], clear: () => pixels.fill(0), atLeast: 1.5 },
    'on a screen that is never cleared': { first: [], clear: () => undefined },
  };
  for (const [label, { first, clear, atLeast }] of Object.entries(loads)) {
    const sides = Object.entries(peers).map(([name, draw]) => [name, () => [clear(), draw()]]);
    const { flyback, ...peerMs } = race({
      flyback: drawing(version, [...first, ...commands]),
      ...Object.fromEntries(sides),
    });
    const [name, ms] = Object.entries(peerMs).sort((one, other) => one[1] - other[1])[0];
    yield { label, value: ms / flyback, unit: `× the speed of ${name}`, atLeast };
    yield { label, value: flyback, unit: 'ms' };
  }
}

function measureLines() {
  const lines = many(5000, () => {
    return {
      kind: 'line',
      x0: between(0, WIDTH),
      y0: between(0, HEIGHT),
      x1: between(0, WIDTH),
      y1: between(0, HEIGHT),
    };
  });
  return raceWithPeers(lines, {
    [ZINGL]() {
      for (const { x0, y0, x1, y1 } of lines) zinglLine(x0, y0, x1, y1, setPixel);
    },
    [THING]() {
      for (const { x0, y0, x1, y1 } of lines) drawLine(grid, x0, y0, x1, y1, INK);
    },
  });
}

function measureCircles() {
  const circles = many(1000, () => {
    const radius = between(5, 300);
    return { kind: 'circle', x: between(radius, WIDTH - radius), y: between(radius, HEIGHT - radius), radius };
  });
  return raceWithPeers(circles, {
    [ZINGL]() {
      for (const { x, y, radius } of circles) zinglCircle(x, y, radius, setPixel);
    },
    [THING]() {
      for (const { x, y, radius } of circles) drawCircle(grid, x, y, radius, INK);
    },
  });
}

function measurePolygons() {
  const polygons = many(500, () => {
    const reach = between(10, 300);
    const [x, y] = [between(reach, WIDTH - reach), between(reach, HEIGHT - reach)];
    return many(between(3, 9), () => [x + between(-reach, reach), y + between(-reach, reach)]);
  });
  const commands = polygons.map((corners) => ({ kind: 'fillPolygon', points: corners.flat() }));
  return raceWithPeers(commands, {
    [THING]() {
      for (const corners of polygons) fillPoly(grid, corners, INK);
    },
  });
}

export const cases: Case[] = [
  { name: 'lines', title: '5,000 random lines at 1024x768', measure: measureLines },
  { name: 'circles', title: '1,000 circles of radius 5 to 300', measure: measureCircles },
  { name: 'polygons', title: '500 filled polygons of 3 to 8 corners', measure: measurePolygons },
];
