import { MAX_TEXT_CHARACTERS } from '../../../hardware/processor/statements/drawing.ts';
import { canWrite, textPaths, textWidth } from '../../../hardware/rasterizer/text.ts';
import { compose, type Matrix, scaling, stretchOf, transform, translation } from './geometry.ts';
import type { Tally } from './limits.ts';
import { lineThrough, type Mark } from './mark.ts';
import { pairsOf } from './outline.ts';
import { CAP_HEIGHT_EM, type TextRun } from './text-runs.ts';

/** Larger letters are drawn as lines, which can be clipped. In pixels. */
const TALLEST_TEXT = 200;

/** A run of text in the machine's stroke characters: as a TEXT where it is upright, and otherwise as lines. */
export function letteringOf(run: TextRun, matrix: Matrix, tally: Tally): Mark[] {
  const words = plainLetters(run.words);
  tally.spend('points', 20 * words.length);
  tally.leaveOut('a font, replaced by the stroke characters');
  if (!canWrite(words)) tally.leaveOut('text with letters that the stroke characters lack');

  // The stroke characters are wider than most fonts, so they shrink until they keep to the words' own room.
  const capHeight = Math.min(run.style.fontSize * CAP_HEIGHT_EM, run.width / textWidth(words, 1));
  const indent = run.words.startsWith(' ') ? textWidth(' ', capHeight) : 0;
  const toScreen = compose(matrix, translation(run.x + indent, run.y), scaling(capHeight, -capHeight));
  const [a, b, c, d] = toScreen;
  if (!(stretchOf(toScreen).least >= 0.1)) return [];
  const isUpright = a > 0 && Math.abs(b) + Math.abs(c) + Math.abs(a - d) < 0.02 * a;
  if (isUpright && d <= TALLEST_TEXT && words.length <= MAX_TEXT_CHARACTERS) {
    return [{ kind: 'text', at: transform(toScreen, { x: 0, y: 0 }), capHeight: d, words: words.trim() }];
  }
  const strokes = textPaths(words.trim(), 0, 0, 1).map((path) =>
    pairsOf(path).map((point) => transform(toScreen, point)),
  );
  return strokes.map((points) => lineThrough(points, false));
}

/** Without accents and typographic marks, which the font lacks. */
function plainLetters(words: string): string {
  return words
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–—‐]/g, '-')
    .replace(/×/g, 'x');
}
