import type { Figure } from '../steps/exercise.ts';
import { isWalk, type Trace } from '../steps/trace.ts';
import { checkClip } from './check-clip.ts';
import { checkFill } from './check-fill.ts';
import { checkWalk } from './check-walk.ts';
import { readAnswer } from './read-answer.ts';
import type { Verdict } from './verdict.ts';

const AS_TABLE =
  'Write the pixels as (x, y), one after another, or a row for each step under a header such as "k p x y".';

/** Each of these describes a way to write an answer that can always be read. */
export const HOW_TO_WRITE: Record<Figure, string> = {
  line: AS_TABLE,
  circle: AS_TABLE,
  ellipse: AS_TABLE,
  polygon: 'Write a line such as "y = 3: 2 to 9" for each scan line, or the pixels as (x, y).',
  flood: 'Write the pixels as (x, y), one after another.',
  clip: 'Write the two ends that are left, as "(7.8, 8) (10, 5.25)", or the word "rejected".',
};

/**
 * An answer is right if all that it states agrees. It is wrong only if its layout is unambiguous. For any other answer
 * this throws an InputError that says what could not be read, and where.
 */
export function checkAnswer(worked: Trace, text: string): Verdict {
  const spellings = readAnswer(text);
  if ('clipped' in worked) return checkClip(worked, spellings[0]);
  return isWalk(worked) ? checkWalk(worked, spellings) : checkFill(worked, spellings[0]);
}
