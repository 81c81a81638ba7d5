import { LANES, type Lane } from '../../hardware/bus/activity-log.ts';
import type { Hertz, Nanoseconds } from '../../hardware/common/units.ts';
import { assessFlicker, type FlickerAssessment } from '../../hardware/instruments/flicker.ts';
import { flickerSceneOf } from '../../hardware/instruments/observer.ts';
import { runRefreshes } from '../../hardware/instruments/run-until.ts';
import { Machine } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { AskEach } from './ask-each.ts';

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
export async function measureLoad(
  askEach: AskEach,
  dial: number,
  changes: Partial<Settings> = {},
): Promise<LoadPoint | null> {
  const [vector, raster] = await askEach<typeof refreshUnderLoad>('refreshUnderLoad', dial, changes);
  if (!vector?.totals || !raster) return null;
  return { ...vector.totals, vectorHz: vector.refreshHz, rasterHz: raster.refreshHz };
}

interface Refresh {
  readonly refreshHz: Hertz;
  /** Only a vector display has these. */
  readonly totals?: Pick<LoadPoint, 'strokes' | 'darkLength'>;
}

/** One display's part of `measureLoad`. Null if it would take too long. */
export function refreshUnderLoad(
  machines: readonly Machine[],
  index: number,
  dial: number,
  changes: Partial<Settings>,
): Refresh | null {
  const { processor, givenSettings, assets } = machines[index];
  const machine = new Machine(processor.program, { ...givenSettings, ...changes }, assets);
  machine.input.apply({ device: 'valuator', value: dial });
  return machine.display.kind === 'vector' ? vectorRefresh(machine) : rasterRefresh(machine);
}

function vectorRefresh(machine: Machine): Refresh | null {
  let events = 0;
  const isTooLong = (): boolean => ++events > MOST_EVENTS;
  if (!runRefreshes(machine, 2, isTooLong) || machine.display.kind !== 'vector') return null;
  // A pass's period is known once the next has begun.
  const generator = machine.display;
  const { frameStartNs, lastTotals } = generator;
  machine.advanceTo(machine.nowNs + 2e9, {
    isEnough: () => generator.frameStartNs !== frameStartNs || !generator.repeatsList,
  });
  const totals = { strokes: lastTotals?.strokes ?? 0, darkLength: lastTotals?.darkLength ?? 0 };
  return { refreshHz: generator.refreshHz, totals };
}

function rasterRefresh(machine: Machine): Refresh {
  runRefreshes(machine, 1, () => false);
  const blankingNs = machine.nowNs;
  runRefreshes(machine, 1, () => false);
  return { refreshHz: 1e9 / (machine.nowNs - blankingNs) };
}

export function flickerOfEach(askEach: AskEach): Promise<FlickerAssessment[]> {
  return askEach<typeof flickerOf>('flickerOf');
}

export function flickerOf(machines: readonly Machine[], index: number): FlickerAssessment {
  return assessFlicker(flickerSceneOf(machines[index]));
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
