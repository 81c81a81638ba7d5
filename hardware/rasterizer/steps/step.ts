export type Point = [x: number, y: number];

/** Why a step deserves a second look: a convention decided it, or it lies past the end of the textbook's loop. */
export type Mark = 'tie' | 'rounding' | 'precision' | 'gap' | 'tip';

/** A step chosen between two candidates by the sign of a decision value. */
export interface DecisionStep {
  readonly pixel: Point;
  /** The value that chose this pixel. */
  readonly decision: number;
  /** The value after this step's update. */
  readonly nextDecision: number;
  readonly diagonal: boolean;
  readonly mark?: Mark;
}
