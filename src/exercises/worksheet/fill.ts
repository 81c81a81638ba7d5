import { NEIGHBOURS } from '../steps/flood.ts';
import { type Edge, edgeTable, type ScanLineStep } from '../steps/polygon.ts';
import { boxAround, boxHolds } from '../steps/step.ts';
import type { FloodTrace, PolygonTrace } from '../steps/trace.ts';
import { compass, counted, number, point, sign } from './notation.ts';
import { algorithmName, type Explanation, MOVE, PIXEL, STEP, type Worksheet } from './worksheet.ts';

/** Vertices are named A to Z, then A1 to Z1, and so on. */
export function vertexName(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (Math.floor(index / 26) || '');
}

const SCAN_LINE_CODE = [
  'list the edges by lowest y, but no level ones',
  'for each scan line y, from the bottom',
  '  drop the active edges that end at y',
  '  add the edges that start at y',
  '  sort the active edges by x',
  '  fill ceil(x) to ceil(x′) − 1 for each pair',
  '  x ← x + 1/m for each active edge',
];

const spanList = ({ spans }: ScanLineStep): string =>
  spans.map(([first, last]) => `${number(first)} to ${number(last)}`).join(', ');

export function polygonSheet({ vertices, steps, pixels }: PolygonTrace): Worksheet {
  const name = ({ index }: Edge): string => vertexName(index) + vertexName((index + 1) % vertices.length);
  const activeList = ({ crossings }: ScanLineStep): string =>
    crossings.map(({ edge, x }) => `${name(edge)} ${number(x)}`).join(', ');

  function describeEdge(edge: Edge): string {
    const { lower, upper } = edge;
    const inverseSlope = number((upper[0] - lower[0]) / (upper[1] - lower[1]));
    return `${name(edge)}: y from ${number(lower[1])} to ${number(upper[1])}, x = ${number(lower[0])}, 1/m = ${inverseSlope}`;
  }

  function explainStep(line: ScanLineStep): Explanation {
    const { y, added, removed, spans } = line;
    const changes = [
      ...(removed.length > 0 ? [`drop ${removed.map(name).join(', ')}`] : []),
      ...(added.length > 0 ? [`add ${added.map(name).join(', ')}`] : []),
    ];
    return {
      code: [...(removed.length > 0 ? [2] : []), ...(added.length > 0 ? [3] : []), 4, 5],
      working: [
        `y = ${number(y)}: ${changes.join('; ') || 'the same edges are active'}`,
        `Crossings: ${activeList(line)}`,
        spans.length > 0 ? `Fill x = ${spanList(line)}` : 'No pixel centre lies between a pair, so nothing is filled',
      ],
    };
  }

  const edges = edgeTable(vertices);
  return {
    title: `Scan-line fill of ${vertices.map((vertex, index) => vertexName(index) + point(vertex)).join(' ')}`,
    constants: edges.map(describeEdge),
    pseudocode: SCAN_LINE_CODE,
    columns: [STEP, { heading: 'y' }, { heading: 'active edges', isText: true }, { heading: 'spans', isText: true }],
    firstRow: 1,
    row: (step) => [step, steps[step - 1].y, activeList(steps[step - 1]), spanList(steps[step - 1])],
    explain: (step) =>
      step > 0
        ? explainStep(steps[step - 1])
        : { code: [0], working: [`The edge table has ${counted(edges.length, 'edge')}`] },
    conclusion: `Filled: ${counted(pixels.length, 'pixel')}. Left and bottom edges are in, right and top edges out.`,
  };
}

function floodConclusion({ steps, vertices, pixels }: FloodTrace): string {
  if (steps.length === 0) return 'The seed lies on the outline, so nothing is filled.';
  const deepest = steps.reduce((depth, step) => Math.max(depth, step.depth), 0);
  const shape = boxAround(vertices);
  const escaped = pixels.some((pixel) => !boxHolds(shape, pixel)) ? ' The fill got outside the outline.' : '';
  return `Filled: ${counted(pixels.length, 'pixel')}, with up to ${counted(deepest, 'call')} open at once.${escaped}`;
}

export function floodSheet(flood: FloodTrace): Worksheet {
  const { exercise, seed, steps } = flood;
  const neighbours = NEIGHBOURS.slice(0, exercise.algorithm === 'four-connected' ? 4 : 8);
  const offset = (letter: string, by: number): string => (by === 0 ? letter : `${letter} ${sign(by)} 1`);
  const calls = neighbours.map(([dx, dy]) => `fill(${offset('x', dx)}, ${offset('y', dy)})`);
  const callLines = calls.flatMap((call, index) => (index % 2 === 0 ? [`  ${call}; ${calls[index + 1]}`] : []));

  function explainStep(step: number): Explanation {
    const { pixel, caller, neighbour = 0, depth } = steps[step - 1];
    const plot = `${point(pixel)} is empty, so plot it. ${counted(depth, 'call')} open`;
    if (!caller) return { code: [2], working: [plot] };
    const returns = steps[step - 2].depth - depth + 1;
    return {
      code: [2, 3 + (neighbour >> 1)],
      working: [`${point(caller)} calls its ${compass(caller, pixel)} neighbour`, plot],
      note: returns > 0 ? `A dead end: the fill went back through ${counted(returns, 'call')}.` : undefined,
    };
  }

  return {
    title: `${algorithmName(exercise.algorithm)} flood fill from ${point(seed)}`,
    constants: [
      `The outline has ${counted(flood.outline.length, 'pixel')}`,
      `Neighbours are tried ${neighbours.map((neighbour) => compass([0, 0], neighbour)).join(', ')}`,
    ],
    pseudocode: ['fill(x, y):', '  if (x, y) is not empty: return', '  plot(x, y)', ...callLines],
    columns: [STEP, MOVE, ...PIXEL, { heading: 'depth' }],
    firstRow: 1,
    row(step) {
      const { pixel, caller, depth } = steps[step - 1];
      return [step, caller ? compass(caller, pixel) : '', ...pixel, depth];
    },
    explain: (step) => (step > 0 ? explainStep(step) : { code: [0], working: [`Call fill${point(seed)}`] }),
    conclusion: floodConclusion(flood),
  };
}
