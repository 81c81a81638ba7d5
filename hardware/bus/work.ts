import type { Nanoseconds } from '../common/units.ts';

/** What an instruction sets going that takes time. Its state must live in fields, so that a snapshot can copy it. */
export interface Job {
  /** A whole number. */
  readonly durationNs: Nanoseconds;
  /** Does all that is due once the job has run this long. The result must not depend on how time is cut. */
  workUntil(elapsedNs: Nanoseconds): void;
  /** What the processor does next, if not the next instruction. */
  readonly thenWait?: Wait;
}

/** Something that the processor sleeps until. */
export type Wait =
  | { readonly until: 'refresh' }
  | { readonly until: 'line'; readonly y: number }
  /** The vector generator can take another figure. */
  | { readonly until: 'generator' };

export type Work = Job | Wait | undefined;

export const UNTIL_REFRESH: Wait = Object.freeze({ until: 'refresh' });
export const UNTIL_GENERATOR: Wait = Object.freeze({ until: 'generator' });
