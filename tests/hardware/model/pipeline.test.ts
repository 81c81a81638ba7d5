import { describe, expect, test } from 'vitest';
import { render, report } from '../../../src/library/index.ts';
import { colourAt, coloursOf, costNs, litCount, ROUND_MODE } from './measures.ts';
import { switchOn } from './observe.ts';

/** A unit of the world is one pixel, and the origin is the corner between the four middle pixels. */
const IN_PIXELS = 'ORTHO 48';

/** Half of a rectangle of 21 × 20 pixels. No pixel's centre is on its long side, so it covers exactly 210. */
const triangleAt = (z0, z1 = z0, z2 = z0) => `TRIANGLE 0, 0, ${z0}, 21, 0, ${z1}, 0, 20, ${z2}`;
const TRIANGLE = triangleAt(0);

/** The floor, stood up to face the eye: 8 triangles of 210 fragments, which share 9 vertices. */
const WALL = { before: `${IN_PIXELS}\nROTATE 90, 1, 0, 0\nSCALE 21, 1, 20`, mesh: 'MESH "floor", 2' };

/** The time in the stages, without that of the instructions. */
const stagesNs = (statements, settings = {}, before = IN_PIXELS) =>
  costNs(statements, settings, before) -
  statements.split('\n').length * (settings.architecture === 'host' ? 4000 : 500);

const VERTEX_NS = 200 + 3 * (800 + 1200);
const TRIANGLE_NS = VERTEX_NS + 600 + (800 + 210 * 10) + 210 * 30;

describe('a triangle costs', () => {
  test.each([
    ['its time in all four stages', TRIANGLE, {}, TRIANGLE_NS],
    ['1,200 ns less a vertex, unlit', TRIANGLE, { lighting: false }, TRIANGLE_NS - 3 * 1200],
    ['40 ns more for each further fragment', 'TRIANGLE 0, 0, 0, 23, 0, 0, 0, 20, 0', {}, TRIANGLE_NS + 20 * 40],
    ['two stages, if it is culled', 'TRIANGLE 0, 0, 0, 0, 20, 0, 21, 0, 0', {}, VERTEX_NS + 600],
    ['two stages, if it is off the screen', 'TRIANGLE 50, 0, 0, 71, 0, 0, 50, 20, 0', {}, VERTEX_NS + 600],
    ['three stages, if it makes no fragment', 'TRIANGLE 0, 0, 0, 0.2, 0, 0, 0, 0.2, 0', {}, VERTEX_NS + 600 + 800],
    // The screen's right edge leaves a triangle of 21 × 20 pixels.
    ['2,400 ns more, if it is cut', 'TRIANGLE 11, 0, 0, 34.1, 0, 0, 34.1, 22, 0', {}, TRIANGLE_NS + 2400],
  ])('%s', (_, triangle, settings, dueNs) => {
    expect(stagesNs(triangle, settings)).toBe(dueNs);
  });

  test('800 ns for each of the triangles that cutting makes of it', () => {
    // The screen's right edge takes off a corner of 15 × 10 pixels from a half of 33 × 22, and leaves four corners.
    const cut = 'TRIANGLE 14, 0, 0, 47, 0, 0, 14, 22, 0';
    const fragments = (33 * 22) / 2 - (15 * 10) / 2;
    expect(stagesNs(cut)).toBe(VERTEX_NS + 600 + 2400 + 2 * 800 + fragments * (10 + 30));
  });

  test('50 ns a fragment in the last stage, with a texture', () => {
    const textured = `${IN_PIXELS}\nTEXTURE "checker"`;
    expect(stagesNs(TRIANGLE, {}, textured)).toBe(TRIANGLE_NS + 210 * (50 - 30));
    expect(stagesNs(TRIANGLE, { texturing: false }, textured)).toBe(TRIANGLE_NS);
  });

  test('as much when it is hidden', () => {
    expect(stagesNs(TRIANGLE, {}, `${IN_PIXELS}\n${triangleAt(1)}`)).toBe(TRIANGLE_NS);
  });
});

describe('a mesh takes', () => {
  const totalsNs = [8 * 200 + 9 * (800 + 1200), 8 * 600, 8 * (800 + 210 * 10), 8 * 210 * 30];
  const sumNs = totalsNs.reduce((sum, stageNs) => sum + stageNs);
  const wallNs = (architecture) => stagesNs(WALL.mesh, { architecture }, WALL.before);

  test('the sum of all four stages in a display processor, with each vertex counted once', () => {
    expect(wallNs('display-processor')).toBe(sumNs);
  });

  test('eight times that on the host', () => {
    expect(wallNs('host')).toBe(8 * sumNs);
  });

  test('in a pipeline, the total of its slowest stage and the time to reach that stage', () => {
    expect(wallNs('pipeline')).toBe(VERTEX_NS + 600 + (800 + 210 * 10) + totalsNs[3]);
  });

  test('nothing less in a pipeline, if its triangles are separate statements', () => {
    expect(stagesNs(`${TRIANGLE}\n${TRIANGLE}`, { architecture: 'pipeline' })).toBe(2 * TRIANGLE_NS);
  });

  test('only the beam’s time on a vector display', () => {
    const passUs = (program) => report(program, { ...ROUND_MODE, display: 'vector' }).passTimeUs;
    expect(passUs(`${IN_PIXELS}\n${TRIANGLE}`)).toBeCloseTo(passUs('POLY 31.5, 23.5, 52.5, 23.5, 31.5, 43.5'), 2);
  });
});

describe('the stages', () => {
  /** The mesh is the fourth instruction. */
  const START_NS = 4 * 500;
  const wallOn = (architecture) =>
    switchOn(`${WALL.before}\n${WALL.mesh}`, { ...ROUND_MODE, refresh: 1, architecture });

  test('hold a finished primitive until the next stage is idle, as there are no queues', () => {
    const secondFragmentsEndNs = START_NS + VERTEX_NS + 600 + 2900 + 2 * 210 * 30;
    const machine = wallOn('pipeline');
    expect(machine.runTo(START_NS + 1).stageStates).toEqual(['working', 'idle', 'idle', 'idle']);
    expect(machine.runTo(secondFragmentsEndNs - 1).stageStates).toEqual(['holding', 'holding', 'holding', 'working']);
    expect(machine.runTo(secondFragmentsEndNs).stageStates).toEqual(['working', 'working', 'working', 'working']);
  });

  test.each(['display-processor', 'host'])('of the architecture %s have one primitive in hand', (architecture) => {
    const machine = wallOn(architecture);
    const slowdown = architecture === 'host' ? 8 : 1;
    for (let timeNs = START_NS + 1; timeNs < 90_000; timeNs += 450) {
      const inHand = machine.runTo(slowdown * timeNs).stageStates.filter((state) => state !== 'idle');
      expect(inHand).toEqual(['working']);
    }
  });

  test.each([
    ['pipeline', 1],
    ['host', 8],
  ])('of the architecture %s write each fragment when its time is up', (architecture, slowdown) => {
    const machine = wallOn(architecture);
    for (const count of [1, 2, 100, 210]) {
      const dueNs = slowdown * (START_NS + VERTEX_NS + 600 + 2900 + count * 30);
      expect([dueNs - 1, dueNs].map((timeNs) => litCount(machine.runTo(timeNs).memory))).toEqual([count - 1, count]);
    }
  });
});

const pictureOf = (statements, settings = {}) =>
  render(statements.join('\n'), { ...ROUND_MODE, planes: 24, lighting: false, ...settings }, { view: 'framebuffer' });

describe('the depth test', () => {
  const [RED, BLUE] = [0xff0000, 0x0000ff];
  const redThenBlue = (first, second, between = '') => [
    IN_PIXELS,
    `COLOR ${RED}`,
    first,
    between,
    `COLOR ${BLUE}`,
    second,
  ];
  const coloursShown = (...given) => [...new Set(coloursOf(pictureOf(...given)))].filter((colour) => colour !== 0);

  test.each([
    ['keeps a nearer fragment', triangleAt(0.001), BLUE],
    ['drops a farther one', triangleAt(-0.001), RED],
    ['drops one at the same depth', TRIANGLE, RED],
  ])('%s', (_, second, colour) => {
    expect(coloursShown(redThenBlue(TRIANGLE, second))).toEqual([colour]);
  });

  test('drops every fragment of a slanted triangle that is drawn again', () => {
    const slanted = triangleAt(1, -7, -3);
    expect(coloursShown(redThenBlue(slanted, slanted))).toEqual([RED]);
  });

  test('decides for each pixel, where two triangles cross', () => {
    // The blue one comes through the red at x = 7, which is between columns 38 and 39.
    const picture = pictureOf(redThenBlue(TRIANGLE, triangleAt(-1, 2, -1)));
    expect([colourAt(picture, 38, 25), colourAt(picture, 39, 25)]).toEqual([RED, BLUE]);
  });

  test('leaves the stored depth as it was for a fragment that it drops', () => {
    expect(coloursShown(redThenBlue(TRIANGLE, triangleAt(-1), triangleAt(-2)))).toEqual([RED]);
  });

  test('when it is off, lets the later fragment win', () => {
    expect(coloursShown(redThenBlue(TRIANGLE, triangleAt(-1)), { depthTest: false })).toEqual([BLUE]);
  });

  test.each([
    ['begins again after CLEAR', 'CLEAR', BLUE],
    ['does not after a refresh alone', 'WAIT', RED],
  ])('%s', (_, between, colour) => {
    const program = redThenBlue(TRIANGLE, triangleAt(-1), between).join('\n');
    const { memory } = switchOn(program, { ...ROUND_MODE, planes: 24, lighting: false }).runTo(1e7);
    expect(colourAt(memory, 33, 25)).toBe(colour);
  });
});

test.each([
  [0.49, false],
  [0.51, true],
  [49.9, true],
  [50.1, false],
])('at first, what is %f from the eye shows: %s', (distance, shows) => {
  const z = 3.2 - distance;
  const triangle = `TRIANGLE 0, 0, ${z}, ${distance / 4}, 0, ${z}, 0, ${distance / 4}, ${z}`;
  expect(litCount(pictureOf([triangle])) > 0).toBe(shows);
});

test.each([
  [0.49 / 256, true],
  [0.51 / 256, false],
])('corners snap to 1/256 pixel, so a left edge %f past a pixel’s centre covers it: %s', (past, covers) => {
  const left = 0.5 + past;
  const picture = pictureOf([IN_PIXELS, `TRIANGLE ${left}, 0, 0, 21, 0, 0, ${left}, 20, 0`]);
  expect(colourAt(picture, 32, 25) !== 0).toBe(covers);
});

test('a wireframe in a mirror keeps its front faces', () => {
  const isDrawn = (triangle) => {
    const machine = switchOn(`${IN_PIXELS}\nSCALE -1, 1, 1\n${triangle}`, { ...ROUND_MODE, display: 'vector' });
    return machine.probe(31.5, 30, 1e6, 1)[0] > 0;
  };
  expect([TRIANGLE, 'TRIANGLE 0, 0, 0, 0, 20, 0, 21, 0, 0'].map(isDrawn)).toEqual([true, false]);
});
