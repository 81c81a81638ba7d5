/** One sweep of a scope with a photodiode at its input, triggered by the start of the next frame. */
import { probe } from '../hardware/instruments.ts';
import type { Machine } from '../hardware/machine.ts';
import { snapshot } from '../hardware/snapshot.ts';
import { clamp, MILLISECOND, type Nanoseconds, SECOND } from '../hardware/units.ts';
import { frameOf } from './goals.ts';
import type { Point } from './protocol.ts';

export interface Sweep {
  /** The pixel that was measured. */
  readonly point: Point;
  /** The mean luminance in each step. Steady white averages 1. */
  readonly samples: Float64Array;
  readonly fromNs: Nanoseconds;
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
/** The copy is run on by about this much simulated time at once, and the session has a turn after each `TURN_MS`. */
const PIECE_NS = 20 * MILLISECOND;
const TURN_MS = 12;

/** Measures on a copy, which runs ahead of the machine. A point off the screen is moved to its edge. */
export async function photodiode([original]: readonly Machine[], at: Point, refreshes: number): Promise<Sweep> {
  const machine = snapshot(original);
  const { display, mode } = machine;
  const point = { x: clamp(Math.round(at.x), 0, mode.width - 1), y: clamp(Math.round(at.y), 0, mode.height - 1) };
  const giveWay = turnTaker();
  const triggerNs = triggerOf(machine);
  while (machine.nowNs < triggerNs) {
    machine.advanceTo(Math.min(triggerNs, machine.nowNs + PIECE_NS));
    await giveWay();
  }

  const isStill = display.kind === 'raster' && display.isFinished;
  const periodNs = display.tube.kind === 'storage' ? null : SECOND / display.refreshHz;
  const stepNs = Math.max(
    1,
    Math.round(Math.min(refreshes * (periodNs ?? NOMINAL_PERIOD_NS), LONGEST_SWEEP_NS) / SAMPLES),
  );
  const probeFromNs = sameInstantFromPowerOn(machine, isStill);
  const samples = new Float64Array(SAMPLES);
  // A vector tube goes through all its afterglow for each piece, so it takes fewer.
  const piece = Math.ceil(((display.kind === 'vector' ? 10 : 1) * PIECE_NS) / stepNs);
  for (let done = 0; done < SAMPLES; done += piece) {
    samples.set(probe(machine, point.x, point.y, stepNs, Math.min(piece, SAMPLES - done)), done);
    await giveWay();
  }
  return { point, samples, fromNs: triggerNs, stepNs, periodNs, probeFromNs, isStill };
}

function triggerOf(machine: Machine): Nanoseconds {
  const { display, nowNs } = machine;
  if (display.kind === 'raster') return display.clock.timeOf(display.frameStart + display.pattern.frameDots);
  const { startNs, lengthNs } = frameOf(machine);
  return display.repeatsList ? startNs + lengthNs : nowNs;
}

/** The start of the same frame, had the refresh rate never been changed. The page skips a still picture's build-up. */
function sameInstantFromPowerOn({ display, nowNs }: Machine, isStill: boolean): Nanoseconds {
  if (display.kind === 'vector') return nowNs;
  const { frameDots, frameNs, dotNs } = display.pattern;
  const leastDots = isStill ? Math.ceil(BUILD_UP_NS / frameNs) * frameDots : 0;
  return Math.ceil(Math.max(display.frameStart, leastDots) * dotNs);
}

function turnTaker(): () => Promise<void> {
  let turnEndMs = performance.now() + TURN_MS;
  return async () => {
    if (performance.now() < turnEndMs) return;
    await new Promise((resume) => setTimeout(resume));
    turnEndMs = performance.now() + TURN_MS;
  };
}
