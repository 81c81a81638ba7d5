/** One sweep of a scope with a photodiode at its input, triggered by the start of the next frame. */

import { InputError, orRefusal } from '../../hardware/common/input-error.ts';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { clamp, MILLISECOND, type Nanoseconds, SECOND } from '../../hardware/common/units.ts';
import { probe } from '../../hardware/instruments/measurements.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Point } from '../protocol/messages.ts';

export interface ScopeCapture {
  /** The pixel that was measured. */
  readonly point: Point;
  /** The mean luminance in each step, as far as it has come. Steady white averages 1. */
  readonly samples: Float64Array;
  readonly isComplete: boolean;
  readonly fromNs: Nanoseconds;
  readonly lengthNs: Nanoseconds;
  readonly stepNs: Nanoseconds;
  /** Of one refresh, which is a field where interlaced. Null on a storage tube. */
  readonly periodNs: Nanoseconds | null;
  /** The `--from` at which `flyback probe`, which starts from power-on, gives these samples. */
  readonly probeFromNs: Nanoseconds;
  /** Whether the picture has stopped changing, so that every later sweep would be the same. */
  readonly isStill: boolean;
}

/** A whole number to a refresh, so that every peak falls alike in its step. */
const SAMPLES = 768;
const LONGEST_SWEEP_NS = 4 * SECOND;
/** A storage tube has no refresh to measure a sweep by. */
const NOMINAL_PERIOD_NS = SECOND / 60;
/** The longest afterglow has built up to within a millionth by then. */
const BUILD_UP_NS = 2.5 * SECOND;
/** Simulated time between looks at the clock. A vector tube goes through all its afterglow for each piece. */
const PIECE_NS = { raster: 20 * MILLISECOND, vector: 100 * MILLISECOND };

/** Measures on a copy of the machine, which runs ahead of it, a piece at a time. */
export class ScopeRecorder {
  private readonly machine: Machine;
  private readonly plan: Omit<ScopeCapture, 'samples' | 'isComplete'>;
  private readonly samples = new Float64Array(SAMPLES);
  private taken = 0;

  /** A point off the screen is moved to its edge. */
  constructor(original: Machine, { x, y }: Point, refreshes: number) {
    const { display, mode } = original;
    const isStill = original.isPictureFinal;
    const periodNs = display.isRefreshed ? SECOND / display.refreshHz : null;
    const stepNs = Math.round(Math.min(refreshes * (periodNs ?? NOMINAL_PERIOD_NS), LONGEST_SWEEP_NS) / SAMPLES);
    const point = { x: clamp(Math.round(x), 0, mode.width - 1), y: clamp(Math.round(y), 0, mode.height - 1) };
    this.plan = { point, ...triggerOf(original, isStill), lengthNs: SAMPLES * stepNs, stepNs, periodNs, isStill };
    this.machine = snapshot(original);
  }

  /** Does at least one piece of the work. */
  workUntil(isOverdue: () => boolean): ScopeCapture {
    do this.work();
    while (this.taken < SAMPLES && !isOverdue());
    return { ...this.plan, samples: this.samples.slice(0, this.taken), isComplete: this.taken === SAMPLES };
  }

  private work(): void {
    const { machine } = this;
    const { point, fromNs, stepNs } = this.plan;
    const pieceNs = PIECE_NS[machine.display.kind];
    if (machine.nowNs < fromNs) {
      machine.advanceTo(Math.min(fromNs, machine.nowNs + pieceNs));
      return;
    }
    const count = Math.min(Math.ceil(pieceNs / stepNs), SAMPLES - this.taken);
    const samples = orRefusal(() => probe(machine, point.x, point.y, stepNs, count));
    // A probe refuses to go on where the program changes the video mode, and the rest of the capture is then dark.
    if (samples instanceof InputError) {
      this.taken = SAMPLES;
      return;
    }
    this.samples.set(samples, this.taken);
    this.taken += count;
  }
}

function triggerOf(machine: Machine, isStill: boolean): Pick<ScopeCapture, 'fromNs' | 'probeFromNs'> {
  const { display, nowNs } = machine;
  if (display.kind === 'vector') {
    const fromNs = display.isRefreshed ? display.frameStartNs + display.frameNs : nowNs;
    return { fromNs, probeFromNs: fromNs };
  }
  const { frameDots, frameNs, dotNs } = display.pattern;
  const dot = display.frameStart + frameDots;
  // The same frame, had the rate never been changed; and a late one if the page skipped a still picture's build-up.
  const probeDot = Math.max(dot, isStill ? Math.ceil(BUILD_UP_NS / frameNs) * frameDots : 0);
  return { fromNs: display.clock.timeOf(dot), probeFromNs: Math.ceil(probeDot * dotNs) };
}
