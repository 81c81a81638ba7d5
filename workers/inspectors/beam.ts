import { blueOf, greenOf, luminanceOf, redOf } from '../../hardware/common/colour.ts';
import { clamp } from '../../hardware/common/units.ts';
import type { Stroke } from '../../hardware/crt/strokes.ts';
import { STAGE_NAMES } from '../../hardware/drawing/pipeline/plan.ts';
import { strokesOfPass } from '../../hardware/instruments/pass-strokes.ts';
import type { Machine } from '../../hardware/machine.ts';

/**
 * The red, green and blue video of a line, each from 0 to 1; null in the vertical blanking.
 * @param heldRow the row as it was last scanned, or null for the line that the beam is on
 */
export function lineVideo(machines: readonly Machine[], index: number, heldRow: number | null): Float32Array[] | null {
  const { display, mode } = machines[index];
  if (display.kind !== 'raster') return null;
  const { tube, pattern } = display;
  const scanLine = heldRow === null ? display.scanLine : pattern.scanLinesOf(clamp(heldRow, 0, mode.height - 1))[0];
  if (scanLine < 0) return null;
  // Behind the beam is what the guns really got; ahead of it, what they will get if nothing changes.
  const video = display.videoOfRow(pattern.rowOf(scanLine)).slice();
  const scanned = Math.min(mode.width, heldRow === null ? display.dot + 1 : Infinity);
  video.set(tube.levels.subarray(scanLine * mode.width, scanLine * mode.width + scanned));
  return [redOf, greenOf, blueOf].map((gun) => Float32Array.from(video, (colour) => gun(colour) / 255));
}

const SPOTS_A_LINE = 48;

/** The mean red, green and blue video of every line of the frame, in the order of the scan. */
export function frameVideo(machines: readonly Machine[], index: number): Float32Array[] | null {
  const { display, mode } = machines[index];
  if (display.kind !== 'raster') return null;
  const { tube, pattern } = display;
  const stride = Math.ceil(mode.width / SPOTS_A_LINE);
  return [redOf, greenOf, blueOf].map((gun) =>
    Float32Array.from({ length: pattern.frameLines }, (_, line) => {
      const scanLine = pattern.scanLineAt(line);
      if (scanLine < 0) return 0;
      let sum = 0;
      for (let x = 0; x < mode.width; x += stride) sum += gun(tube.levels[scanLine * mode.width + x]);
      return sum / 255 / Math.ceil(mode.width / stride);
    }),
  );
}

export interface VectorSignals {
  /** Deflection from 0 to 1, and intensity, at even steps through the span. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly intensity: Float32Array;
  /** From the start of the pass. */
  readonly fromNs: number;
  readonly spanNs: number;
}

const SAMPLES = 700;
const STROKES_IN_DETAIL = 60;

/**
 * The deflection and intensity over the whole refresh, or in detail over a page of a few dozen strokes.
 * @param followsBeam whether that is the page that the beam is in, or the first
 */
export function vectorSignals(
  machines: readonly Machine[],
  index: number,
  inDetail: boolean,
  followsBeam: boolean,
): VectorSignals | null {
  const { display, mode, nowNs } = machines[index];
  if (display.kind !== 'vector') return null;
  const strokes = strokesOfPass(display);
  const last = strokes.at(-1);
  if (!last) return null;
  const busyNs = last.offsetNs + last.durationNs;
  const spanNs = inDetail
    ? Math.min(display.periodNs, 1.02 * busyNs * Math.min(1, STROKES_IN_DETAIL / strokes.length))
    : display.periodNs;
  const fromNs =
    inDetail && followsBeam ? Math.floor(Math.min(busyNs, nowNs - display.frameStartNs) / spanNs) * spanNs : 0;
  const [x, y, intensity] = [0, 1, 2].map(() => new Float32Array(SAMPLES));
  for (let sample = 0, next = 0; sample < SAMPLES; sample++) {
    const timeNs = fromNs + (sample * spanNs) / SAMPLES;
    while (next < strokes.length && strokes[next].offsetNs <= timeNs) next++;
    const stroke = strokes[next - 1] ?? { ...last, offsetNs: -last.durationNs };
    const isLit = timeNs < stroke.offsetNs + stroke.durationNs;
    const movement = isLit ? stroke : darkMoveAfter(stroke, strokes[next]);
    const share = Math.min(1, (timeNs - movement.offsetNs) / movement.durationNs);
    x[sample] = movement.x0 + share * (movement.x1 - movement.x0);
    y[sample] = 1 - (movement.y0 + share * (movement.y1 - movement.y0)) * mode.aspect;
    intensity[sample] = isLit ? luminanceOf(stroke.colour) ** 0.45 : 0;
  }
  return { x, y, intensity, fromNs, spanNs };
}

function darkMoveAfter(stroke: Stroke, next: Stroke | undefined): Omit<Stroke, 'colour' | 'charge'> {
  const offsetNs = stroke.offsetNs + stroke.durationNs;
  const durationNs = Math.max(1, (next?.offsetNs ?? 0) - offsetNs);
  return { x0: stroke.x1, y0: stroke.y1, x1: next?.x0 ?? stroke.x1, y1: next?.y0 ?? stroke.y1, offsetNs, durationNs };
}

const MOST_DARK_MOVES = 60;

/** The latest dark moves of this pass, as x0, y0, x1, y1 in screen widths from the top left. */
export function darkMoves(machines: readonly Machine[], index: number): number[] {
  const { display } = machines[index];
  if (display.kind !== 'vector' || display.tube.kind === 'storage') return [];
  const { strokes } = display.tube;
  const moves: number[] = [];
  for (let at = strokes.length - 1; at > 0 && moves.length < 4 * MOST_DARK_MOVES; at--) {
    const [from, to] = [strokes.at(at - 1), strokes.at(at)];
    if (from && to && (from.x1 !== to.x0 || from.y1 !== to.y0)) moves.push(from.x1, from.y1, to.x0, to.y0);
  }
  return moves;
}

export type PartName = 'host' | 'processor' | 'pipeline' | 'memory' | 'table' | 'beam';

const hex = (colour: number): string => `#${colour.toString(16).padStart(6, '0')}`;

/** The registers of one block of the diagram, by name. */
export function registers(
  machines: readonly Machine[],
  index: number,
  part: PartName,
): Record<string, string | number> {
  const { processor, drawing, frameBuffer, table, display, activity, nowNs, settings } = machines[index];
  const { colour, operation, lineAlgorithm } = drawing.state;
  switch (part) {
    case 'host':
      return {
        'List size (bytes)': processor.program.bytes,
        'Application (ms a refresh)': settings.hostLoadMs,
        'Busy since power-on (%)': (100 * activity.hostBusyNs(nowNs)) / (nowNs || 1),
      };
    case 'processor':
      return {
        'Program counter': processor.counter,
        'Source line': processor.line,
        X: processor.x,
        Y: processor.y,
        Colour: colour,
        'Write operation': operation,
        'Line algorithm': lineAlgorithm,
        'Call depth': processor.returns.length,
        'Waiting for': processor.wait?.until ?? 'nothing',
      };
    case 'pipeline':
      return Object.fromEntries(STAGE_NAMES.map((name, stage) => [name, drawing.pipeline.stageStates[stage]]));
    case 'memory':
      return {
        Size: `${frameBuffer.width} × ${frameBuffer.height} × ${frameBuffer.planes}`,
        'Page on show': frameBuffer.shownPage,
        'Page being drawn': frameBuffer.drawPage,
        'Write mask': frameBuffer.writablePlanes.toString(2).padStart(frameBuffer.planes, '0'),
        'Pixels written': frameBuffer.writes,
      };
    case 'table': {
      const sizes = {
        Entries: table.isDirect ? 'none: direct colour' : table.colours.length,
        'Bits a gun': table.bitsPerGun,
      };
      const value = display.kind === 'raster' ? display.valueUnderBeam : colour;
      return {
        ...sizes,
        'Entries written': table.writes,
        In: value ?? 'blanked',
        Out: value === null ? 'blanked' : hex(table.shownColourOf(value)),
      };
    }
    case 'beam':
      return display.kind === 'raster'
        ? {
            'Dot counter': display.dot,
            'Line counter': display.line,
            Field: display.field,
            Refreshes: display.refreshes,
          }
        : {
            X: display.spot.x,
            Y: display.spot.y,
            'Strokes this pass': display.beam.totals.strokes,
            Refreshes: display.refreshes,
          };
  }
}
