import { parseLength, RADIANS_PER_DEGREE } from './css/quantities.ts';
import type { Style } from './css/style.ts';
import { transformOf } from './element-transform.ts';
import { between, compose, distance, type Matrix, type Point, rotation, translation } from './geometry.ts';
import { flatten, outlineOf, transformSubpath } from './outline.ts';
import type { Context, Walker } from './shape.ts';
import { type Character, charactersOf } from './text-characters.ts';
import type { SvgElement } from './xml.ts';

/** A run is some words in one style on one straight baseline. */
export interface TextRun {
  readonly words: string;
  readonly style: Style;
  /** It maps the run's own coordinates, which start at the left end of the baseline, to user units. */
  readonly placement: Matrix;
  /** This is the room that the words would take in the drawing's own font. */
  readonly width: number;
  /** The run is one character of several that are placed one by one. */
  readonly isSingle: boolean;
}

interface Placed {
  readonly character: Character;
  /** On a path, `x` is the distance along it and `y` the distance from it. */
  x: number;
  readonly y: number;
}

/** Letters that are spaced by less than this many ems stay in one run. */
const WIDEST_SPACING_EM = 0.1;

/** Lays out a `text` element. */
export function textRunsOf(text: SvgElement, context: Context, walker: Walker): TextRun[] {
  const characters = charactersOf(text, context, walker);
  for (const style of new Set(characters.map((character) => character.style))) {
    if (/^(tb|vertical|sideways)/.test(style.get('writing-mode') ?? '')) walker.log.leaveOut('vertical writing', text);
    if (/line/.test(style.get('text-decoration') ?? ''))
      walker.log.leaveOut('a line under, over or through text', text);
  }
  const runs = chunksOf(characters).flatMap((chunk) => {
    const { textPath } = chunk[0].character;
    return textPath ? runsAlongPath(chunk, textPath, context, walker) : straightRuns(chunk, characters.length > 1);
  });
  return runs.filter(({ words }) => words.trim() !== '');
}

/** A chunk starts at each absolute position and at each path, and is anchored as a whole. */
function chunksOf(characters: Character[]): Placed[][] {
  const chunks: Placed[][] = [];
  let [x, y] = [0, 0];
  for (const [index, character] of characters.entries()) {
    const changesPath = character.textPath !== characters[index - 1]?.textPath;
    if (index === 0 || changesPath || character.x !== undefined || character.y !== undefined) chunks.push([]);
    if (changesPath && character.textPath) [x, y] = [0, 0];
    x = (character.x ?? x) + (character.dx ?? 0);
    y = (character.textPath ? y : (character.y ?? y)) + (character.dy ?? 0);
    chunks[chunks.length - 1].push({ character, x, y: y + character.drop });
    x += character.width + character.spacing;
  }
  for (const chunk of chunks) anchor(chunk);
  return chunks;
}

function anchor(chunk: Placed[]): void {
  const [first, last] = [chunk[0], chunk[chunk.length - 1]];
  const { style } = first.character;
  const fromStart = { end: 1, middle: 0.5 }[style.get('text-anchor') ?? ''] ?? 0;
  const share = style.get('direction') === 'rtl' ? 1 - fromStart : fromStart;
  const width = last.x + last.character.width + last.character.spacing - first.x;
  for (const placed of chunk) placed.x -= share * width;
}

function continuesRun({ character: before }: Placed, { character }: Placed): boolean {
  const gap = Math.abs(before.spacing + (character.dx ?? 0));
  const isLevel = !character.dy && !character.rotate && !before.rotate;
  // A TEXT statement is written with single spaces, so a longer gap starts a new run.
  const isLongGap = before.letter === ' ' && character.letter === ' ';
  return (
    character.style === before.style && isLevel && !isLongGap && gap < WIDEST_SPACING_EM * character.style.fontSize
  );
}

function straightRuns(chunk: Placed[], hasOtherCharacters: boolean): TextRun[] {
  const groups: Placed[][] = [];
  for (const [index, placed] of chunk.entries()) {
    if (index === 0 || !continuesRun(chunk[index - 1], placed)) groups.push([]);
    // Spaces at the start of a run only move it.
    const group = groups[groups.length - 1];
    if (group.length > 0 || placed.character.letter !== ' ') group.push(placed);
  }
  return groups
    .filter((group) => group.length > 0)
    .map((group) => {
      const [first, last] = [group[0], group[group.length - 1]];
      return {
        words: group.map(({ character }) => character.letter).join(''),
        style: first.character.style,
        placement: compose(translation(first.x, first.y), ownRotationOf(first.character)),
        width: last.x + last.character.width - first.x,
        isSingle: group.length === 1 && hasOtherCharacters,
      };
    });
}

const ownRotationOf = ({ rotate = 0 }: Character): Matrix => rotation(rotate * RADIANS_PER_DEGREE);

/** Each character stands on the path at its own middle. One whose middle is beyond an end is not drawn. */
function runsAlongPath(chunk: Placed[], textPath: SvgElement, context: Context, walker: Walker): TextRun[] {
  const path = walker.references.targetOf(textPath);
  if (path?.name !== 'path') return [];
  const edges = edgesOf(path, context, walker);
  const length = edges.at(-1)?.end ?? 0;
  const statedLength = Number(path.attributes.get('pathLength')) || length;
  const offsetText = context.style.withoutFontUnits(textPath.attributes.get('startOffset') ?? '0');
  const offset = ((parseLength(offsetText, statedLength) ?? 0) * length) / statedLength;
  walker.log.spend('edge comparisons', edges.length * chunk.length);
  return chunk.flatMap(({ character, x, y }) => {
    const { letter, style, width } = character;
    const middle = offset + x + width / 2;
    const edge = middle >= 0 ? edges.find(({ end }) => end >= middle) : undefined;
    if (!edge) return [];
    const at = between(edge.to, edge.from, (edge.end - middle) / distance(edge.from, edge.to));
    const heading = rotation(Math.atan2(edge.to.y - edge.from.y, edge.to.x - edge.from.x));
    const placement = compose(translation(at.x, at.y), heading, translation(-width / 2, y), ownRotationOf(character));
    return [{ words: letter, style, placement, width, isSingle: true }];
  });
}

/** Gives the straight pieces of a path, each with the distance along the path at which it ends. */
function edgesOf(path: SvgElement, context: Context, walker: Walker): { from: Point; to: Point; end: number }[] {
  const style = walker.cascade.styleInPlace(path);
  const matrix = transformOf(style, { ...context.viewport, x: 0, y: 0 });
  let end = 0;
  return outlineOf(path, { ...context, style }, walker.log).flatMap((subpath) => {
    const points = flatten(transformSubpath(matrix, subpath), context.style.fontSize / 500, walker.log);
    if (subpath.closed) points.push(points[0]);
    return points.slice(1).map((to, index) => {
      end += distance(points[index], to);
      return { from: points[index], to, end };
    });
  });
}
