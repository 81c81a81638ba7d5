/** Ten times the input must cost about ten times as much, or less. */

import { randomAt } from '../../hardware/common/random.ts';
import { probe } from '../../hardware/instruments/measurements.ts';
import { TRACE_WRITERS } from '../../src/exercises/write-trace.ts';
import { readObj } from '../../src/formats/meshes/obj.ts';
import { readSvg } from '../../src/formats/svg/read-svg.ts';
import { worked } from '../exercises/steps/worked.ts';
import { drawn, showing } from '../support/machines.ts';
import { type Case, race } from './measure.ts';

const ABOUT_TEN = 15;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const pointAt = (index) => [Math.floor(600 * randomAt(index)), Math.floor(440 * randomAt(-index))];

const listOf = (count) => times(count, (index) => `LINE ${pointAt(index)}, ${pointAt(index).map((at) => at + 9)}\n`);
const stripOf = (count) =>
  times(count + 2, (index) => `v ${index >> 1} ${index & 1} 0\n`) +
  times(count, (index) => `f ${index + 1} ${index + 2} ${index + 3}\n`);
const drawingOf = (count) =>
  `<svg viewBox="0 0 640 480">${times(count, (index) => `<path d="M${pointAt(index)}q9 9 20 0z" fill="#c00"/>`)}</svg>`;

/** The larger count, what makes an input, and the work on it. */
const WORKS = {
  '100,000 statements, assembled and drawn': [100_000, listOf, (list) => drawn(list)],
  '50,000 strokes, sorted and drawn': [
    50_000,
    listOf,
    (list) => drawn(list, { display: 'vector', sortStrokes: true }).advance(1e8),
  ],
  'an OBJ file of 100,000 triangles': [100_000, stripOf, readObj],
  'an SVG drawing of 10,000 paths': [10_000, drawingOf, (text) => readSvg(text, { width: 640, height: 480 })],
  'a trace of 50,000 steps, as text': [
    50_000,
    (count) => [0, 0, count, 77],
    (ends) => TRACE_WRITERS.text(worked('line', ends)),
  ],
  'a probe of 100,000 samples': [
    100_000,
    Number,
    (count) => probe(showing('POINT 1, 1', { mode: '64x48' }), 1, 1, 1000, count),
  ],
};

function heapHeldBy(make) {
  const used = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const held = [];
  const before = used();
  held.push(make());
  return (used() - before) / held.length;
}

function measureScaling() {
  const figures = Object.entries(WORKS).map(([label, [count, make, work]]) => {
    const [small, large] = [make(count / 10), make(count)];
    const ms = race({ small: () => work(small), large: () => work(large) }, 2);
    return {
      label: `${label}, in ${(ms.large / 1000).toFixed(2)} s`,
      value: ms.large / ms.small,
      unit: '×',
      atMost: ABOUT_TEN,
    };
  });
  const [small, large] = [10_000, 100_000].map((count) => heapHeldBy(() => drawn(listOf(count))));
  const label = `the heap that 100,000 statements hold, ${Math.round(large / 2 ** 20)} MB`;
  return [...figures, { label, value: large / small, unit: '×', atMost: ABOUT_TEN }];
}

export const cases: Case[] = [
  { name: 'scaling', title: 'The cost of an input against that of a tenth of it', measure: measureScaling },
];
