/** What the editor asks about the running program. */

import type { Movement } from '../../hardware/bus/signal.ts';
import { snapshot } from '../../hardware/common/snapshot.ts';
import { clamp, type Nanoseconds } from '../../hardware/common/units.ts';
import { Machine } from '../../hardware/machine.ts';
import type { VectorGenerator } from '../../hardware/video/vector-generator.ts';
import { startStopwatch } from '../common/stopwatch.ts';
import type { Point } from '../protocol/messages.ts';

const MOST_WATCHED = 200;
const MOST_ELEMENTS = 8;

export interface Watched {
  readonly name: string;
  readonly value: number;
}

export interface Watches {
  readonly variables: readonly Watched[];
  readonly arrays: readonly { readonly name: string; readonly length: number; readonly first: readonly number[] }[];
  readonly registers: readonly Watched[];
}

export function watches([{ processor, drawing }]: readonly Machine[]): Watches {
  const { program, variables, arrays } = processor;
  return {
    variables: program.variableNames.slice(0, MOST_WATCHED).map((name, slot) => ({ name, value: variables[slot] })),
    arrays: program.arrayNames.slice(0, MOST_WATCHED).map((name, slot) => {
      const first = Array.from(arrays[slot].slice(0, MOST_ELEMENTS), (value) => value ?? 0);
      return { name, length: arrays[slot].length, first };
    }),
    registers: Object.entries({ X: processor.x, Y: processor.y, COLOR: drawing.state.colour }).map(([name, value]) => ({
      name,
      value,
    })),
  };
}

/** Since power-on. The lists begin at `firstLine`. */
export interface Costs {
  readonly firstLine: number;
  readonly runs: Float64Array;
  readonly processorNs: Float64Array;
  /** A vector beam's time on the line's strokes; 0 on a raster. */
  readonly beamNs: Float64Array;
  /** Of all lines, and of the dearest. */
  readonly totalNs: Nanoseconds;
  readonly mostNs: Nanoseconds;
}

export function costs([{ processor, display }]: readonly Machine[], firstLine: number, lastLine: number): Costs {
  const { lineCostsNs, lineRuns } = processor;
  const lineBeamNs = display.kind === 'vector' ? display.beam.lineCostsNs : new Float64Array(lineCostsNs.length);
  let [totalNs, mostNs] = [0, 0];
  for (let line = 1; line < lineCostsNs.length; line++) {
    totalNs += lineCostsNs[line] + lineBeamNs[line];
    mostNs = Math.max(mostNs, lineCostsNs[line] + lineBeamNs[line]);
  }
  const [runs, processorNs, beamNs] = [lineRuns, lineCostsNs, lineBeamNs].map((all) =>
    all.slice(firstLine, lastLine + 1),
  );
  return { firstLine, runs, processorNs, beamNs, totalNs, mostNs };
}

/** A pixel, and the line that drew it: 0 for none. */
export interface PixelSource extends Point {
  readonly line: number;
}

/** A thin line is hard to hit, so a click on the dark finds what is lit within this share of the screen's width. */
const REACH = 1 / 160;
const LONGEST_SEARCH_MS = 1500;

export function sourceOfPixel(machines: readonly Machine[], index: number, pixel: Point): PixelSource {
  const machine = machines[index];
  return machine.display.kind === 'raster' ? rasterSource(machine, pixel) : vectorSource(snapshot(machine), pixel);
}

function rasterSource({ frameBuffer }: Machine, { x, y }: Point): PixelSource {
  const { width, shown, shownPage } = frameBuffer;
  const sourceLines = frameBuffer.sourceLines(shownPage);
  const reach = Math.floor(width * REACH);
  let nearest = { x, y, distance: Infinity };
  for (let row = y - reach; row <= y + reach; row++) {
    for (let column = x - reach; column <= x + reach; column++) {
      const distance = Math.hypot(column - x, row - y);
      const isLit = frameBuffer.contains(column, row) && shown[row * width + column] !== 0;
      if (isLit && distance < nearest.distance) nearest = { x: column, y: row, distance };
    }
  }
  return { x: nearest.x, y: nearest.y, line: sourceLines?.[nearest.y * width + nearest.x] ?? 0 };
}

/** A vector display remembers nothing, so a copy of it is watched while it draws the picture once more. */
function vectorSource(machine: Machine, pixel: Point): PixelSource {
  const display = machine.display as VectorGenerator;
  const watched = display.repeatsList
    ? machine
    : new Machine(machine.processor.program, machine.givenSettings, machine.assets);
  const endNs = display.repeatsList ? machine.nowNs + 1.1 * display.periodNs : machine.nowNs;
  const workedMs = startStopwatch();
  let nearest = { line: 0, distance: Math.max(1, REACH * machine.mode.width) };
  const look = (): boolean => {
    const { beam } = watched.display as VectorGenerator;
    const activity = beam.state.value;
    if (activity === 'erasing') nearest = { line: 0, distance: Math.max(1, REACH * machine.mode.width) };
    const isLit = (activity === 'drawing' || activity === 'dwelling') && beam.path?.colour;
    const distance = isLit ? distanceTo(beam.movement, pixel) : Infinity;
    if (distance <= nearest.distance) nearest = { line: beam.path?.sourceLine ?? 0, distance };
    return workedMs() > LONGEST_SEARCH_MS || (watched.processor.isStopped && !beam.isBusy);
  };
  watched.advanceTo(endNs, { isEnough: look, seesEachMovement: true });
  return { ...pixel, line: nearest.line };
}

function distanceTo({ x0, y0, x1, y1 }: Movement, { x, y }: Point): number {
  const [run, rise] = [x1 - x0, y1 - y0];
  const share = clamp(((x - x0) * run + (y - y0) * rise) / (run * run + rise * rise || 1), 0, 1);
  return Math.hypot(x0 + share * run - x, y0 + share * rise - y);
}
