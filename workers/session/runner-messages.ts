/** What a session and the runner of one machine say to each other. All but a `Program` can be sent to another worker. */
import type { Nanoseconds } from '../../hardware/common/units.ts';
import type { InputEvent } from '../../hardware/input/devices.ts';
import type { Assets } from '../../hardware/processor/display-list.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { Program } from '../../software/display-list/statement.ts';
import type { MachineDescription } from '../protocol/machine-description.ts';
import type { FrameRequest } from '../protocol/messages.ts';
import type { Shot } from '../viewing/tube-limit.ts';
import type { Motion } from '../viewing/viewer.ts';

/** All that a machine is built from. */
export interface Blueprint {
  readonly program: Program;
  /** The text of the program. Another worker assembles it again, because a `Program` holds functions. */
  readonly source: string;
  readonly settings: Settings;
  readonly assets: Assets;
  readonly inputs: readonly InputEvent[];
}

/** Where a machine is in simulated time. */
export interface Position {
  readonly nowNs: Nanoseconds;
  /** The earliest instant to which it can go back. */
  readonly earliestNs: Nanoseconds;
}

/** How the tube is being watched. That decides whether the machine may stop in the middle of a refresh. */
export interface Watching {
  readonly request: FrameRequest;
  readonly speed: number;
}

export interface RunOrder {
  readonly toNs: Nanoseconds;
  /** The computer's time that the run may take. */
  readonly allowedMs: number;
  /** Checkpoints are kept over the last few frames before the goal, where a frame is at least this long. */
  readonly checkpoints?: { readonly goalNs: Nanoseconds; readonly frameNs: Nanoseconds };
  /** It is given during play. Without it the machine stops at exactly `toNs`. */
  readonly watching?: Watching;
  /** The source lines before which to stop. */
  readonly trap?: ReadonlySet<number> | 'every line';
}

export type Outcome = 'arrived' | 'trapped' | 'overdue';

export interface Progress extends Position {
  readonly outcome: Outcome;
  /** The order's `toNs` if the machine arrived, even where it went on to the end of a refresh. Otherwise, `nowNs`. */
  readonly reachedNs: Nanoseconds;
}

export interface ShotOrder {
  /** A run to make first. It comes in the same message, so that neither worker waits for the other in between. */
  readonly run: RunOrder | null;
  readonly request: FrameRequest;
  readonly motion: Motion;
  /** Whether the flash limit needs a picture even if the light has not changed. */
  readonly isSettling: boolean;
}

export interface ShotReport {
  readonly progress: Progress | null;
  readonly shot: Shot;
  /** Null unless it has changed since the runner last gave it. */
  readonly description: MachineDescription | null;
  readonly faultMessage: string | null;
  /** Whether the program has ended. */
  readonly isStopped: boolean;
}
