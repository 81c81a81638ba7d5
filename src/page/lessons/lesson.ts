/**
 * A lesson is data. Its texts hold no figures, only names in braces: `{refresh}` is read off the machine,
 * `{before.refresh}` was so when the step began, and `{change.refresh}` and `{ratio.refresh}` compare the two.
 * `{atLeast}`, `{atMost}` and `{near}` are the limits of the text's own condition.
 */
import type { InputEvent } from '../../../hardware/input/devices.ts';
import type { StepTarget } from '../../../workers/protocol/messages.ts';
import type { Experiment, Workspace } from '../../formats/project-schema.ts';
import type { FactName } from './facts.ts';

export type Reference = FactName | `${'before' | 'change' | 'ratio'}.${FactName}`;

/** All of its limits must hold. */
export interface Condition {
  readonly fact: Reference;
  readonly is?: string | number;
  readonly isNot?: string | number;
  readonly atLeast?: number;
  readonly atMost?: number;
  /** Within a tenth of this value, or of this other fact. */
  readonly near?: number | Reference;
}

/** Something done to the machine. */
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
  /** None is marked as right: that is whichever the machine then bears out. */
  readonly predictions: readonly { readonly text: string; readonly when: Condition }[];
  readonly task: string;
  /** The task is done when all of these hold. Its text may name the limits of the first. */
  readonly until: readonly Condition[];
  /** One way of doing the task, for "Show me". */
  readonly demonstration: Action;
  readonly outcome: string;
}

export interface Lesson {
  /** Part of its address. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly Step[];
}
