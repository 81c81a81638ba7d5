import { LANES, type Lane } from '../../hardware/bus/activity-log.ts';
import type { Hertz, Nanoseconds } from '../../hardware/common/units.ts';
import { assessFlicker } from '../../hardware/instruments/flicker.ts';
import { flickerSceneOf } from '../../hardware/instruments/observer.ts';
import { runRefreshes } from '../../hardware/instruments/run-until.ts';
import { Machine } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';

/** One measurement of refresh against load. */
export interface LoadPoint {
  readonly strokes: number;
  readonly vectorHz: Hertz;
  readonly rasterHz: Hertz;
  readonly darkLength: number;
}

/** Bounds the work of one measurement, so that the session goes on answering. */
const MOST_EVENTS = 400_000;

/** Runs the program afresh on both displays with the dial at a value, and measures their refresh. */
export function measureLoad(
  machines: readonly Machine[],
  dial: number,
  changes: Partial<Settings> = {},
): LoadPoint | null {
  const [vector, raster] = machines.map(({ processor, givenSettings, assets }) => {
    const machine = new Machine(processor.program, { ...givenSettings, ...changes }, assets);
    machine.input.apply({ device: 'valuator', value: dial });
    return machine;
  });
  let events = 0;
  const isTooLong = (): boolean => ++events > MOST_EVENTS;
  if (vector.display.kind !== 'vector' || !raster || !runRefreshes(vector, 2, isTooLong)) return null;
  // A pass's period is known once the next has begun.
  const { frameStartNs, lastTotals } = vector.display;
  const generator = vector.display;
  vector.advanceTo(vector.nowNs + 2e9, {
    isEnough: () => generator.frameStartNs !== frameStartNs || !generator.repeatsList,
  });

  runRefreshes(raster, 1, () => false);
  const blankingNs = raster.nowNs;
  runRefreshes(raster, 1, () => false);
  const rasterHz = 1e9 / (raster.nowNs - blankingNs);
  return {
    strokes: lastTotals?.strokes ?? 0,
    vectorHz: generator.refreshHz,
    rasterHz,
    darkLength: lastTotals?.darkLength ?? 0,
  };
}

export function flickerOfEach(machines: readonly Machine[]): ReturnType<typeof assessFlicker>[] {
  return machines.map((machine) => assessFlicker(flickerSceneOf(machine)));
}

export interface Timeline {
  readonly spanNs: Nanoseconds;
  /** For each lane, the busy share of each of the span's equal parts. */
  readonly lanes: Record<Lane, Float32Array>;
  /** Over the last whole refresh. */
  readonly shares: Record<Lane, number>;
}

const BINS = 360;
const REFRESHES_SHOWN = 3;

/** Who was busy over the last few refreshes of the vector display. */
export function timeline([{ activity, display, nowNs }]: readonly Machine[]): Timeline {
  const periodNs = Math.min(1e9, 1e9 / display.refreshHz);
  const eachLane = <Value>(read: (lane: Lane) => Value): Record<Lane, Value> =>
    Object.fromEntries((Object.keys(LANES) as Lane[]).map((lane) => [lane, read(lane)])) as Record<Lane, Value>;
  // Ending at a pass's start holds the picture still, as a scope's trigger does.
  const endNs = display.repeatsList ? display.frameStartNs : nowNs;
  return {
    spanNs: REFRESHES_SHOWN * periodNs,
    lanes: eachLane((lane) => activity.shares(lane, REFRESHES_SHOWN * periodNs, endNs, BINS)),
    shares: eachLane((lane) => activity.shares(lane, periodNs, endNs, 1)[0]),
  };
}
