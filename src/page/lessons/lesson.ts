/**
 * A lesson is data. Its texts hold no numbers, only names in braces. `{refresh}` is read from the machine now,
 * `{before.refresh}` was read when the step began, and `{change.refresh}` and `{ratio.refresh}` compare the two.
 * `{atLeast}`, `{atMost}` and `{near}` are the limits of the text's own condition.
 */
import type { InputEvent } from '../../../hardware/input/devices.ts';
import type { StepTarget } from '../../../workers/protocol/messages.ts';
import type { Experiment, Workspace } from '../../formats/project-schema.ts';
import type { FactName } from './facts.ts';

export type Reference = FactName | `${'before' | 'change' | 'ratio'}.${FactName}`;

/** A condition holds if all of its limits hold. */
export interface Condition {
  readonly fact: Reference;
  readonly is?: string | number;
  readonly isNot?: string | number;
  readonly atLeast?: number;
  readonly atMost?: number;
  /** The fact must be within a tenth of this value, or of this other fact. */
  readonly near?: number | Reference;
}

/** An action is something that a lesson does to the machine. */
export interface Action extends Partial<Pick<Experiment, 'settings' | 'view'>> {
  readonly goTo?: StepTarget;
  readonly input?: InputEvent;
  readonly play?: true;
}

export interface Step {
  readonly title: string;
  readonly workspace: Workspace;
  readonly setUp: Action & { readonly program?: string };
  readonly intro: string;
  readonly question: string;
  /** No prediction is marked as right. The machine's measurements decide which one is. */
  readonly predictions: readonly { readonly text: string; readonly when: Condition }[];
  readonly task: string;
  /** The task is done when all of these hold. Its text may name the limits of the first. */
  readonly until: readonly Condition[];
  /** "Show me" does the task in this way. */
  readonly demonstration: Action;
  readonly outcome: string;
}

export interface Lesson {
  /** The id is part of the lesson's address. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly Step[];
}
