// Writes answers as students lay them out, from a seed. Each can be written again with one wrong cell.
import { compass } from '../../../src/exercises/worksheet/notation.ts';
import { worked } from '../steps/worked.ts';

/** A linear congruential generator, with the constants of Numerical Recipes. */
function chanceFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const whole = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (...options) => options[whole(0, options.length - 1)];
  const shuffled = (list) =>
    list
      .map((item) => [next(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { whole, pick, shuffled, maybe: (share = 0.5) => next() < share };
}

export const KINDS = [
  ...['bresenham', 'midpoint', 'dda', 'direct', 'wu'].map((algorithm) => ['line', algorithm]),
  ['circle', 'bresenham'],
  ['circle', 'midpoint'],
  ['ellipse', 'midpoint'],
  ['clip', 'cohen-sutherland'],
  ['clip', 'liang-barsky'],
];

function exerciseOf({ whole, pick, maybe }, [figure, algorithm]) {
  const [x, y] = maybe() ? [0, 0] : [whole(-9, 30), whole(-9, 30)];
  const long = whole(4, 11);
  const sides = [long * pick(1, 1, -1), whole(0, long) * pick(1, 1, -1)];
  const [dx, dy] = maybe(0.7) ? sides : sides.toReversed();
  const numbers = {
    line: [x, y, x + dx, y + dy],
    circle: [x, y, whole(5, 14)],
    ellipse: [x, y, whole(4, 9), whole(3, 8)],
    clip: [whole(-4, 12), whole(-4, 12), whole(-4, 14), whole(-4, 14), 2, 1, 8, 8],
  };
  return worked(figure, numbers[figure], { algorithm });
}

/** A number of the answer, and the step that is wrong if it is. A `Writer` spoils the one that it was told to. */
class Writer {
  count = 0;

  constructor(spoilt, error) {
    this.spoilt = spoilt;
    this.error = error;
  }

  number(value, step) {
    if (value === undefined) return undefined;
    const isSpoilt = this.count++ === this.spoilt;
    if (isSpoilt) this.step = step;
    return Number((value + (isSpoilt ? this.error : 0)).toFixed(2)) + 0;
  }
}

const signed = (value) => (value < 0 ? `- ${-value}` : `+ ${value}`);

/** Each column has a heading, a label for sentences, and the text of its cell at a step. */
function columnsOf(chance, trace, writer) {
  const { pick, maybe } = chance;
  const { steps, centre } = trace;
  const origin = centre && maybe(0.3) ? centre : [0, 0];
  const start = centre ? [0, trace.radii[1]] : trace.pixels[0];
  const at = (step) => (step === 0 ? { pixel: start, exact: start } : steps[step - 1]);
  const coordinate = (axis) => (step) => writer.number(at(step).pixel[axis] + origin[axis], step);
  const [open, comma, close] = pick(['(', ', ', ')'], ['(', ',', ')'], ['[', ', ', ']']);
  const pair = (x, y) => `${open}${x}${comma}${y}${close}`;
  const [xName, yName] = pick(['x', 'y'], ['X', 'Y'], ['xk+1', 'yk+1'], ['x_i', 'y_i'], ['x-plot', 'y-plot']);
  const columns = maybe()
    ? [
        {
          heading: pick('(x, y)', 'pixel', 'Plot', '(xk+1,yk+1)', 'Point plotted'),
          label: pick('Plot ', '', '-> '),
          cell: (step) => pair(coordinate(0)(step), coordinate(1)(step)),
        },
      ]
    : [
        { heading: xName, label: 'x = ', cell: coordinate(0) },
        { heading: yName, label: 'y = ', cell: coordinate(1) },
      ];
  if ('decision' in steps[0] && maybe(0.85)) {
    const ahead = pick(0, 0, 1, 1, 2);
    const [gap, isWorked] = [pick('', ' '), maybe(0.25)];
    const decision = (chosen) =>
      chosen === steps.length + 1 ? steps.at(-1).nextDecision : steps[chosen - 1]?.decision;
    const cell = (step) => {
      const value = writer.number(decision(step + ahead), step + ahead);
      const before = decision(step + ahead - 1);
      if (value === undefined || before === undefined || !isWorked) return value;
      return `${before} ${signed(value - before)} = ${value}`.replaceAll(' ', gap);
    };
    columns.unshift({
      heading: pick('p', 'pk', 'd', 'Pk', 'decision', 'Decision parameter', 'p_k'),
      label: pick('p = ', 'd=', 'p# = '),
      cell,
    });
    if (maybe(0.15))
      columns.push({
        heading: 'move',
        label: '',
        cell: (step) => (step > 0 ? compass(at(step - 1).pixel, at(step).pixel) : undefined),
      });
  }
  if ('exact' in steps[0] && maybe(0.8)) {
    for (const axis of maybe() ? [1, 0] : [trace.frame.axis === 'x' ? 1 : 0]) {
      const name = 'xy'[axis];
      columns.unshift({
        heading: pick(`exact ${name}`, `${name} (real)`.replace(' ', '')),
        label: `${name}_real = `,
        cell: (step) => writer.number(at(step).exact[axis], step),
      });
    }
  }
  if (steps[0].shades && maybe()) {
    const light = (step) => Math.max(...(at(step).shades ?? [{ intensity: 1 }]).map(({ intensity }) => intensity));
    columns.push({ heading: 'intensity', label: 'light = ', cell: (step) => writer.number(light(step), step) });
  }
  if (trace.kind === 'circle' && maybe(0.25)) {
    for (const axis of [0, 1])
      columns.push({
        heading: `2${'xy'[axis]}`,
        label: `2${'xy'[axis]} = `,
        cell: (step) => writer.number(2 * at(step).pixel[axis], step),
      });
  }
  return maybe(0.35) ? chance.shuffled(columns) : columns;
}

const SEPARATED =
  (separator, edge = '') =>
  (rows) =>
    rows
      .map(
        (row) =>
          edge +
          row
            .map((cell = '') => (separator === ',' && String(cell).includes(',') ? `"${cell}"` : cell))
            .join(separator) +
          edge,
      )
      .join('\n');
const filled = (row) => row.filter((cell) => cell !== undefined);
const TABLES = {
  tabs: SEPARATED('\t'),
  commas: SEPARATED(','),
  semicolons: SEPARATED(';'),
  bars: SEPARATED(' | ', '|'),
  latex: (rows) => SEPARATED(' & ')(rows).replaceAll('\n', ' \\\\\n'),
  spaces: (rows) => rows.map((row) => filled(row).join(' ')).join('\n'),
  aligned: (rows) => rows.map((row) => row.map((cell = '-') => `${cell}  `.padEnd(8)).join('')).join('\n'),
  flattened: (rows) => rows.flatMap(filled).join(' '),
  'a cell to a line': (rows) => rows.flatMap(filled).join('\n'),
  sideways: (rows) => SEPARATED('\t')(rows[0].map((_, column) => rows.map((row) => row[column]))),
};

function titleOf({ pick }, { exercise: { figure, numbers } }) {
  const [a, b, c, d] = numbers;
  const question =
    figure === 'line'
      ? `Line from (${a}, ${b}) to (${c}, ${d})\ndx = ${c - a}, dy = ${d - b}\n`
      : `Centre (${a}, ${b}), r = ${c}\n`;
  return pick('', '', 'Exercise 3\n', question);
}

function stepsAnswer(chance, trace, writer) {
  const { pick, maybe } = chance;
  const columns = columnsOf(chance, trace, writer);
  const first = pick(0, 1);
  const counter = pick(undefined, 0, 1);
  const steps = Array.from({ length: trace.steps.length + 1 - first }, (_, at) => at + first);
  const rows = steps.map((step) => columns.map(({ cell }) => cell(step)));
  const layout = pick(...Object.keys(TABLES), 'sentences', 'two lines a step');
  if (layout in TABLES) {
    const header = maybe(0.65)
      ? [[...(counter === undefined ? [] : [pick('k', 'Step', 'i')]), ...columns.map(({ heading }) => heading)]]
      : [];
    const body = rows.map((row, at) => (counter === undefined ? row : [at + counter, ...row]));
    return {
      layout: `${layout}, ${header.length > 0 ? 'headed' : 'bare'}`,
      text: titleOf(chance, trace) + TABLES[layout]([...header, ...body]),
    };
  }
  const lines = rows.map((row, at) => {
    const [opening, ...rest] = row.flatMap((cell, column) =>
      cell === undefined ? [] : [columns[column].label.replace('#', at) + cell],
    );
    return `${counter === undefined ? '' : `Step ${at + counter}: `}${opening}${layout === 'sentences' ? ', ' : '\n'}${rest.join(', ')}`;
  });
  return { layout, text: titleOf(chance, trace) + lines.join('\n') };
}

/** A curve's pixels beside their mirror images, a step to a line or an octant to a line. */
function mirroredAnswer({ pick, maybe }, trace, writer) {
  const { centre, radii, steps, kind } = trace;
  const quadrants = [([x, y]) => [x, y], ([x, y]) => [-x, y], ([x, y]) => [x, -y], ([x, y]) => [-x, -y]];
  const octants = quadrants.flatMap((image) => [image, ([x, y]) => image([y, x])]);
  const images = kind === 'circle' ? octants.slice(0, pick(2, 8)) : quadrants;
  const stepped = [[0, radii[1]], ...steps.map(({ pixel }) => pixel)];
  const rows = stepped.map((pixel, step) =>
    images.map(
      (image) =>
        `(${image(pixel)
          .map((value, axis) => writer.number(value + centre[axis], step))
          .join(', ')})`,
    ),
  );
  const names = images.map((_, at) => `${kind === 'circle' ? 'Octant' : 'Quadrant'} ${at + 1}`);
  if (maybe()) return { layout: 'mirror images in columns', text: TABLES.tabs(maybe() ? [names, ...rows] : rows) };
  return {
    layout: 'mirror images in lines',
    text: names.map((name, at) => `${name}: ${rows.map((row) => row[at]).join(' ')}`).join('\n'),
  };
}

const REJECTIONS = [
  'rejected',
  'The line is discarded.',
  'Trivially rejected',
  'The line lies completely outside the window.',
  'Nothing is drawn.',
  'The line is not visible.',
  'No part of the line is inside the window.',
  'Visible part: none',
  'Both ends are outside, so reject the line.',
  "It isn't accepted.",
  'The line does not intersect the window',
];
const DENIALS = [
  'The line is not rejected.',
  "It isn't discarded",
  'The line is visible.',
  'Accepted',
  'We cannot reject the line.',
  'It is false that the line is rejected.',
  'The line is not outside the window.',
  'Rejected? No.',
  'The line is partly outside.',
  'The line is never invisible.',
  'A is outside.',
  'Maybe rejected',
];
const KEEPINGS = [
  '(@, @) (@, @)',
  '@ @ @ @',
  'Visible part: (@, @) to (@, @). The rest is outside the window.',
  'Line kept from @, @ to @, @',
  "A' = (@, @)\nB' = (@, @)",
  'x1 = @, y1 = @, x2 = @, y2 = @',
  'The line is not rejected. The clipped line is (@,@)-(@,@).',
  'QUESTION\nA is outside, so it is cut.\nAnswer: (@, @) and (@, @)',
  'Accept (@, @), (@, @); the other parts are discarded.',
];

/** A rejected line has no cell to spoil, so its wrong answer is a sentence that keeps it. */
function clipAnswer({ pick, maybe }, { clipped, line }, writer) {
  const [rejection, denial, keeping, isWrongInWords] = [
    pick(...REJECTIONS),
    pick(...DENIALS),
    pick(...KEEPINGS),
    maybe(0.25),
  ];
  const isWrong = writer.spoilt !== undefined;
  if (!clipped) return { layout: 'a sentence', text: isWrong ? denial : rejection };
  if (isWrong && isWrongInWords) return { layout: 'a sentence', text: rejection };
  const numbers = clipped.flat();
  const text = keeping.replace('QUESTION', `Line (${line[0]}) to (${line[1]}), window (2,1) to (8,8)`);
  return { layout: 'two ends', text: text.replaceAll('@', () => writer.number(numbers.shift())) };
}

function write(seed, writer) {
  const chance = chanceFrom(seed);
  const trace = exerciseOf(chance, KINDS[seed % KINDS.length]);
  if ('clipped' in trace) return { trace, ...clipAnswer(chance, trace, writer) };
  const answer = 'centre' in trace && chance.maybe(0.15) ? mirroredAnswer : stepsAnswer;
  return { trace, ...answer(chance, trace, writer) };
}

/** A right answer, and the same with one wrong cell, which belongs to `wrongStep`. A clip's has no step. */
export function answersFrom(seed) {
  const counter = new Writer();
  const { trace, layout, text } = write(seed, counter);
  const { whole, pick } = chanceFrom(~seed);
  const spoiler = new Writer(whole(0, Math.max(0, counter.count - 1)), pick(1, -1, 1, -1, 2, -3, 10));
  const wrong = write(seed, spoiler).text;
  // Where Wu's line lights two pixels equally, an error of 1 could give the other, which is as right.
  const isTie = trace.steps[spoiler.step - 1]?.shades?.[0].intensity === 0.5;
  return {
    trace,
    layout,
    right: text,
    wrong: isTie ? write(seed, new Writer(spoiler.spoilt, 2)).text : wrong,
    wrongStep: spoiler.step,
  };
}
