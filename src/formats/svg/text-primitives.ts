import { canWrite, textWidth } from '../../../hardware/drawing/geometry/text.ts';
import { MAX_TEXT_CHARACTERS } from '../../../software/display-list/statements/drawing.ts';
import { compose, type Matrix, scaling, stretchOf, transform, translation } from './geometry.ts';
import type { ImportLog } from './limits.ts';
import { type Primitive, textAsLines } from './primitive.ts';
import { CAP_HEIGHT_EM } from './text-characters.ts';
import type { TextRun } from './text-layout.ts';

/** Capitals that are taller than this many pixels are drawn as lines. */
const TALLEST_TEXT = 200;

/** Draws a run in the machine's stroke characters: as a TEXT where it is upright, and otherwise as lines. */
export function textPrimitivesOf(run: TextRun, matrix: Matrix, log: ImportLog): Primitive[] {
  const words = plainLetters(run.words);
  log.spend('points', 20 * words.length);
  // The stroke characters are wider than most fonts, so they shrink until they fit the words' own room. Characters
  // that are placed one by one all shrink as an "n" would, so that they have one size, and each is centred in its room.
  const fittingHeight = run.isSingle
    ? (0.54 * run.style.fontSize) / textWidth('n', 1)
    : run.width / textWidth(words, 1);
  const capHeight = Math.min(run.style.fontSize * CAP_HEIGHT_EM, fittingHeight);
  const indent = (run.width - textWidth(words, capHeight)) / 2;
  const toScreen = compose(matrix, run.placement, translation(indent, 0), scaling(capHeight, -capHeight));
  const [a, b, c, d] = toScreen;
  if (!(stretchOf(toScreen).least >= 0.1)) return [];
  const isUpright = a > 0 && Math.abs(b) + Math.abs(c) + Math.abs(a - d) < 0.02 * a;
  if (isUpright && d <= TALLEST_TEXT && words.length <= MAX_TEXT_CHARACTERS) {
    return [{ kind: 'text', at: transform(toScreen, { x: 0, y: 0 }), capHeight: d, words: words.trim() }];
  }
  return textAsLines(words.trim(), toScreen);
}

export function textWarningsOf({ words }: TextRun): string[] {
  const lacksLetters = !canWrite(plainLetters(words));
  return [
    'a font, replaced by the stroke characters',
    ...(lacksLetters ? ['text with letters that the stroke characters lack'] : []),
  ];
}

/** Removes the accents and typographic marks that the stroke characters lack. */
function plainLetters(words: string): string {
  return words
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–—‐]/g, '-')
    .replace(/×/g, 'x');
}
