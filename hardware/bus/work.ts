/** What a command costs its caller: a job that takes time, something to wait for, or nothing. */
import type { Nanoseconds, Rgb } from '../common/units.ts';
import type { Path } from './commands.ts';

/** Work that takes time. Its state must live in fields, so that a snapshot can copy it. */
export interface Job {
  /** A whole number. */
  readonly durationNs: Nanoseconds;
  /** Does all that is due once the job has run this long. The result must not depend on how time is cut. */
  workUntil(elapsedNs: Nanoseconds): void;
  /** What the caller must wait for once the job is done. */
  readonly thenWait?: Wait;
}

/** What a vector beam draws without going dark. A single point is a dot. */
export interface BeamPath {
  /** In pixels, and all on the screen. */
  readonly points: Path;
  readonly colour: Rgb;
  /** A share of the full writing speed. */
  readonly speed: number;
  /** What the light pen reports for it. */
  readonly item: number;
  readonly sourceLine: number;
}

/** What the vector generator is asked to do next. */
export type BeamTask =
  | { readonly kind: 'draw'; readonly paths: readonly BeamPath[] }
  | { readonly kind: 'erase'; readonly sourceLine: number };

/** Another video mode, by its name, and another number of bit planes. */
export interface ModeRequest {
  readonly mode: string;
  readonly planes: number;
}

/** Something that the caller sleeps until. */
export type Wait =
  | { readonly until: 'refresh' }
  /** The horizontal blanking just before the beam scans row y. */
  | { readonly until: 'line'; readonly y: number }
  /** The vector generator is free, and has taken the task. */
  | { readonly until: 'generator'; readonly task: BeamTask }
  /** The machine has changed to the mode. */
  | { readonly until: 'mode'; readonly request: ModeRequest };

export type Work = Job | Wait | undefined;

export const UNTIL_REFRESH: Wait = Object.freeze({ until: 'refresh' });
