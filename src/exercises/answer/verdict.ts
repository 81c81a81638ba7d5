import type { Exercise } from '../steps/exercise.ts';
import type { Point } from '../steps/step.ts';

/** Why a wrong answer came out as it did. */
export interface Diagnosis {
  readonly kind: 'convention' | 'slip';
  readonly name: string;
  readonly message: string;
  /** The exercise to which the answer is right, where the controls or flags can set it. */
  readonly exercise?: Exercise;
  /** Whether it explains only the beginning of the answer. */
  readonly isPartial?: boolean;
}

export interface Verdict {
  readonly correct: boolean;
  readonly message: string;
  /** The first wrong step, and the line of the answer that it is on. */
  readonly step?: number;
  readonly line?: number;
  /** The wrong pixel, where it lies on the screen. */
  readonly wrongPixel?: Point;
  /** How the answer was understood. */
  readonly readAs?: string;
  readonly diagnosis?: Diagnosis;
}
