/** These types say what a drawing command costs its caller: a job that takes time, a wait, or nothing. */
import type { Nanoseconds, Rgb } from '../common/units.ts';
import type { Path } from './commands.ts';

/** A job is work that takes simulated time. Its state must live in fields, so that a snapshot can copy it. */
export interface Job {
  /** The duration is a whole number. */
  readonly durationNs: Nanoseconds;
  /**
   * Does all the work that is due once the job has run this long. The result must not depend on the size of the steps.
   */
  workUntil(elapsedNs: Nanoseconds): void;
  /** The caller must wait for this once the job is done. */
  readonly thenWait?: Wait;
}

/** A vector beam draws one path without going dark. A path of a single point is a dot. */
export interface BeamPath {
  /** The points are in pixels, and all lie on the screen. */
  readonly points: Path;
  readonly colour: Rgb;
  /** The speed is a fraction of the full writing speed. */
  readonly speed: number;
  /** The light pen reports this number when it sees the path. */
  readonly item: number;
  readonly sourceLine: number;
}

/** A task is what the vector generator is asked to do next. */
export type BeamTask =
  | { readonly kind: 'draw'; readonly paths: readonly BeamPath[] }
  | { readonly kind: 'erase'; readonly sourceLine: number };

/** This asks for another video mode, by its name, and another number of bit planes. */
export interface ModeRequest {
  readonly mode: string;
  readonly planes: number;
}

/** The caller sleeps until the event that a wait names. */
export type Wait =
  | { readonly until: 'refresh' }
  /** The wait ends in the horizontal blanking just before the beam scans row y. */
  | { readonly until: 'line'; readonly y: number }
  /** The wait ends when the vector generator is free and has taken the task. */
  | { readonly until: 'generator'; readonly task: BeamTask }
  /** The wait ends when the machine has changed to the mode. */
  | { readonly until: 'mode'; readonly request: ModeRequest };

export type Work = Job | Wait | undefined;

export const UNTIL_REFRESH: Wait = Object.freeze({ until: 'refresh' });
