// Marks a polygon or a flood, given as spans or as pixels.
import { InputError } from '../../../hardware/common/input-error.ts';
import { pixelsNotIn } from '../steps/compare.ts';
import { MAX_FILL_AREA } from '../steps/exercise.ts';
import { spanPixels } from '../steps/polygon.ts';
import type { FloodTrace, PolygonTrace } from '../steps/trace.ts';
import { counted } from '../worksheet/notation.ts';
import { negationAmbiguity } from './ambiguity.ts';
import { checkSet, type Listed, listedPixels } from './check-set.ts';
import { layoutsOf } from './layouts.ts';
import { type Line, quoted, unreadable } from './lines.ts';
import { partitionsOf, type Section } from './sections.ts';
import type { Table } from './table.ts';
import { pairsIn, pointOf, readValues } from './values.ts';
import type { Verdict } from './verdict.ts';

interface Span {
  readonly line?: number;
  readonly y: number;
  readonly first: number;
  readonly last: number;
}

/** Reads a line such as "y = 3: 2 to 9, 11 to 12". A line that opens with another word is a remark. */
function spansIn(line: Line): Span[] {
  if (/^[^\p{L}\d]*(?!y\b|scan|row|line \d|for y|at y)\p{L}/iu.test(line.text)) return [];
  const text = line.text.includes(':') ? line.text.replace(/(?<=\d)(?:-| - )(?=-?\d)/g, ' to ') : line.text;
  const spans = [...text.matchAll(/(?<![\d.-])(-?\d+) ?(?:to|\.\.) ?(-?\d+)/g)];
  if (spans.length === 0) return [];
  // In a table, the scan line is the last number before the active edges.
  const lead = text.slice(0, spans[0].index).replace(/[A-Z]\d*[A-Z].*/, '');
  const y = readValues({ text: lead }).values.at(-1)?.value;
  if (y === undefined) throw unreadable('This span has no y before it.', line.number);
  return spans.map(([, first, last]) => ({ line: line.number, y, first: Number(first), last: Number(last) }));
}

function pixelsOfSpans(spans: readonly Span[]): Listed[] {
  if (spans.reduce((count, { first, last }) => count + Math.abs(last - first), 0) > MAX_FILL_AREA) {
    throw new InputError(`These spans are too long: the limit is ${counted(MAX_FILL_AREA, 'pixel')}.`);
  }
  return spans.flatMap(({ line, y, first, last }) =>
    Array.from(
      { length: Math.abs(last - first) + 1 },
      (_, at): Listed => ({ pixel: [Math.min(first, last) + at, y], line }),
    ),
  );
}

/**
 * Returns no pixels unless every row has an x and a y. A short row is assumed to lack its move, as the seed's row does.
 */
function pixelsUnderHeadings({ headings, rows }: Table): Listed[] {
  const withoutMove = headings.filter((heading) => heading?.kind !== 'move');
  const pixels = rows.flatMap(({ cells, isShort }) => {
    const above = isShort ? withoutMove : headings;
    const [x, y] = ['x', 'y'].map((axis) => cells[above.findIndex((heading) => heading?.kind === axis)]);
    return x && y && cells.length === above.length ? [{ pixel: pointOf([x, y]), line: x.line }] : [];
  });
  return pixels.length === rows.length ? pixels : [];
}

/** Returns the pixels, and whether brackets or headings say that they are pixels. */
function pixelsIn({ lines, header }: Section): [pixels: Listed[], isStated: boolean] {
  const { tables, fault } = layoutsOf(lines, header);
  const headed = (header ? tables : []).map(pixelsUnderHeadings).find(({ length }) => length > 0);
  if (headed) return [headed, true];
  const pixels = lines.some((line) => line.fault) ? [] : listedPixels(lines);
  if (pixels.length === 0) throw fault ?? unreadable('It is not clear which numbers are the pixels.');
  return [pixels, lines.every(({ values }) => pairsIn(values).length > 0)];
}

function checkSpans(spans: readonly Span[], stages: Parameters<typeof checkSet>[1], lines: readonly Line[]): Verdict {
  const verdict = checkSet(pixelsOfSpans(spans), stages, 'Read as spans, in any order.');
  // A pixel that seems to be missing may be on a line such as "y = 2: 0", which has no span.
  const isUnread = (line: Line): boolean =>
    /^\W*(?:y ?=? ?)?-?\d+ ?[:,].*\d/i.test(line.text) &&
    line.text.includes(':') &&
    (spansIn(line).length === 0 || /[:,] *-?\d+ *(?:,|$)/.test(line.text));
  const unread = lines.find(isUnread);
  if (unread)
    throw unreadable(
      `It is not clear which pixels ${quoted(unread.text)} means. Write each span as "2 to 9".`,
      unread.number,
    );
  return verdict;
}

export function checkFill(fill: PolygonTrace | FloodTrace, lines: readonly Line[]): Verdict {
  const negation = negationAmbiguity(lines);
  if (negation) throw negation;
  const stages = [[], ...(fill.kind === 'polygon' ? fill.steps.map(spanPixels) : fill.pixels.map((pixel) => [pixel]))];
  const spans = lines.flatMap(spansIn);
  if (spans.length > 0) return checkSpans(spans, stages, lines);
  const partitions = partitionsOf(lines, 'seed' in fill ? [fill.seed, ...fill.vertices] : fill.vertices).filter(
    ({ sections }) => sections.length === 1,
  );
  if (partitions.length === 0) throw new InputError('The answer has no pixels.');
  const [pixels, isStated] = pixelsIn(partitions[0].sections[0]);
  // "Seed (1, 1)" before a list gives the first pixel.
  const seeds = partitions[0].remarks
    .flatMap(({ values }) => pairsIn(values))
    .map((pair) => ({ pixel: pointOf(pair) }));
  const statedSeed =
    'seed' in fill && fill.pixels.length > 0 ? seeds.filter(({ pixel }) => String(pixel) === String(fill.seed)) : [];
  const verdict = checkSet([...pixels, ...statedSeed], stages, 'Read as pixels, in any order.');
  const strays = pixelsNotIn(
    fill.pixels,
    pixels.map(({ pixel }) => pixel),
  ).length;
  if (!isStated && 4 * strays > pixels.length) throw unreadable('It is not clear which numbers are the pixels.');
  return verdict;
}
