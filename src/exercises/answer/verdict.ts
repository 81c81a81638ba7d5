import type { Exercise } from '../steps/exercise.ts';
import type { Point } from '../steps/step.ts';

/** A diagnosis says why a wrong answer came out as it did. The kind `slip` is a common mistake. */
export interface Diagnosis {
  readonly kind: 'convention' | 'slip';
  readonly name: string;
  readonly message: string;
  /** The answer is right for this exercise. It is present only if the controls or flags can set it. */
  readonly exercise?: Exercise;
  /** This is true if the diagnosis explains only the beginning of the answer. */
  readonly isPartial?: boolean;
}

export interface Verdict {
  readonly correct: boolean;
  readonly message: string;
  /** This is the first wrong step. `line` is the line of the answer that holds it. */
  readonly step?: number;
  readonly line?: number;
  /** The wrong pixel is in screen coordinates. */
  readonly wrongPixel?: Point;
  /** This sentence says how the answer was understood. */
  readonly readAs?: string;
  readonly diagnosis?: Diagnosis;
}
