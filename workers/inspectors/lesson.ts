/** The facts that lessons read off the machines. Times are in nanoseconds, rates in hertz and shares from 0 to 1. */

import { linesPerField } from '../../hardware/bus/video-mode.ts';
import { luminanceOf } from '../../hardware/common/colour.ts';
import { wordsOf } from '../../hardware/common/picture.ts';
import { SECOND } from '../../hardware/common/units.ts';
import { INSTANT } from '../../hardware/crt/shutters.ts';
import { assessFlicker } from '../../hardware/instruments/flicker.ts';
import { flickerSceneOf, pictureFor, TubeCamera } from '../../hardware/instruments/observer.ts';
import { rasterNumbers } from '../../hardware/instruments/report.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { RasterDisplay, VectorDisplay } from '../../hardware/video-system.ts';
import type { AskEach } from './ask-each.ts';
import { timeline } from './compare.ts';
import { StageCounts } from './pipeline/stage-counts.ts';

type Fact = number | string | null;

interface Reader {
  /** The machine that a fact is about: the first, or the first that has a raster. */
  readonly of: 'first' | 'raster';
  readonly read: (machine: Machine) => Fact;
}

const first = (read: (machine: Machine) => Fact): Reader => ({ of: 'first', read });

const raster = (read: (display: RasterDisplay, machine: Machine) => Fact): Reader => ({
  of: 'raster',
  read: (machine) => read(machine.display as RasterDisplay, machine),
});

const vector = (read: (display: VectorDisplay, machine: Machine) => Fact): Reader =>
  first((machine) => (machine.display.kind === 'vector' ? read(machine.display, machine) : null));

const counts = (read: (counts: StageCounts) => Fact): Reader =>
  first(({ drawing }) => read(new StageCounts(drawing.pipeline.frame.records)));

const onOrOff = (isOn: boolean): string => (isOn ? 'on' : 'off');

/** A tenth of the light of steady white. */
const GLOWING = 0.1;

function glowingShare(machine: Machine): number {
  const picture = new TubeCamera().take(machine, { shutter: INSTANT }, pictureFor(machine, machine.mode.width));
  const words = wordsOf(picture);
  const rgbOf = (word: number): number => ((word & 255) << 16) | (word & 0xff00) | ((word >> 16) & 255);
  return words.filter((word) => luminanceOf(rgbOf(word)) >= GLOWING).length / words.length;
}

const READERS = {
  time: first(({ nowNs }) => nowNs),
  refreshes: first(({ display }) => display.refreshes),
  refresh: first(({ display }) => display.refreshHz),
  width: first(({ mode }) => mode.width),
  height: first(({ mode }) => mode.height),
  pixels: first(({ mode }) => mode.width * mode.height),
  phosphor: first(({ settings }) => settings.phosphor),
  luminance: first(({ settings }) => settings.luminance),
  fusion: first((machine) => assessFlicker(flickerSceneOf(machine)).fusionHz),
  verdict: first((machine) => assessFlicker(flickerSceneOf(machine)).verdict),
  glowingShare: first(glowingShare),

  dots: raster(({ clock }, { nowNs }) => clock.dotAt(nowNs)),
  beamX: raster(({ dot }) => dot),
  beamRow: raster(({ row }) => row),
  lineCounter: raster(({ line }) => line),
  horizontalPhase: raster(({ state }) => state.value.horizontal),
  verticalPhase: raster(({ state }) => state.value.vertical),
  pixelClock: raster((_, { mode }) => mode.pixelClockHz),
  pixelTime: raster(({ pattern }) => pattern.dotNs),
  lineTime: raster(({ pattern }) => pattern.dotNs * pattern.lineDots),
  frameTime: raster(({ pattern }) => pattern.frameNs),
  rowRate: raster(({ pattern }) => SECOND / pattern.frameNs),
  rasterRefresh: raster(({ refreshHz }) => refreshHz),
  darkDots: raster(({ pattern }, { mode }) => pattern.lineDots - mode.width),
  darkLines: raster((_, { mode }) => linesPerField(mode) - mode.vertical.active),
  darkShare: raster((_, machine) => rasterNumbers(machine).blankingFraction ?? null),
  fields: raster(({ pattern }) => pattern.fields.length),

  planes: raster((_, { settings }) => settings.planes),
  tableBits: raster((_, { settings }) => settings.lutBits),
  frameBufferBytes: raster((_, machine) => rasterNumbers(machine).frameBufferBytes ?? null),
  coloursAtOnce: raster((_, machine) => rasterNumbers(machine).simultaneousColors ?? null),
  coloursInAll: raster((_, machine) => rasterNumbers(machine).paletteColors ?? null),
  coloursOnTube: raster(({ tube }) => new Set(tube.levels).size),
  pixelWrites: raster((_, { frameBuffer }) => frameBuffer.writes),
  cycling: raster((_, { settings }) => onOrOff(settings.tableCycle !== null)),
  tableWrites: raster((_, { table }) => table.writes),

  triangles: counts(({ primitives }) => primitives),
  trianglesRasterized: counts(({ pieces }) => pieces),
  fragments: counts(({ fragments }) => fragments),
  fragmentsWritten: counts(({ written }) => written),
  slowestStageTime: counts(({ busyNs }) => Math.max(...busyNs)),
  listTime: first(({ processor }) => processor.firstPassNs),
  culling: first(({ settings }) => onOrOff(settings.culling)),
  depthTest: first(({ settings }) => onOrOff(settings.depthTest)),

  strokes: vector(({ lastTotals }) => lastTotals?.strokes ?? null),
  passTime: vector(({ lastTotals }) => lastTotals?.passNs ?? null),
  darkTravel: vector(({ lastTotals }) => lastTotals?.darkLength ?? null),
  architecture: first(({ settings }) => settings.architecture),
  applicationTime: first(({ settings }) => settings.hostLoadMs * 1e6),
  hostDrawingShare: first((machine) => timeline([machine]).shares.hostDrawing),
  sorting: first(({ settings }) => onOrOff(settings.sortStrokes)),
  pen: first(({ input: { pen } }) => (pen.hit ? 'fired' : pen.tip ? 'dark' : 'lifted')),
  penItem: vector((_, { input }) => input.pen.hit?.item ?? null),
  rasterPenItem: raster((_, { input }) => input.pen.hit?.item ?? null),
  penCounters: raster((_, { input: { pen } }) => pen.hit && `${pen.hit.x}, ${pen.hit.y}`),
} satisfies Record<string, Reader>;

export type MachineFact = keyof typeof READERS;

/** Null for a fact that means nothing just now. Names that are not the machine's are left out. */
export async function readFacts(askEach: AskEach, names: readonly string[]): Promise<Record<string, Fact>> {
  const known = names.filter((name): name is MachineFact => Object.hasOwn(READERS, name));
  const answers = await askEach<typeof factsOfMachine>('factsOfMachine', known);
  return Object.fromEntries(known.map((name) => [name, answers.find((facts) => name in facts)?.[name] ?? null]));
}

/** Leaves out the facts that cannot be about this machine. */
export function factsOfMachine(
  machines: readonly Machine[],
  index: number,
  names: readonly MachineFact[],
): Record<string, Fact> {
  const machine = machines[index];
  const is = { first: index === 0, raster: machine.display.kind === 'raster' };
  const own = names.filter((name) => is[READERS[name].of]);
  return Object.fromEntries(own.map((name) => [name, READERS[name].read(machine)]));
}
