import { clamp, type Nanoseconds, SECOND } from '../common/units.ts';
import {
  type AxisTiming,
  fieldsPerFrame,
  linesPerField,
  scanLinesOf,
  scansPerRow,
  totalOf,
  type VideoMode,
} from './video-mode.ts';

export type Phase = keyof AxisTiming;
export const PHASES: readonly Phase[] = ['active', 'frontPorch', 'sync', 'backPorch'];

/** Where the beam is on the glass, in pixels from the picture's top-left corner. It overshoots in the porches. */
interface Deflection {
  readonly across: number;
  readonly down: number;
}

/** A mode's path over the glass, counted in dots from the top-left pixel. Scan lines count from the top. */
export class ScanPattern {
  readonly dotNs: Nanoseconds;
  readonly lineDots: number;
  readonly frameLines: number;
  readonly frameDots: number;
  readonly scanLines: number;
  /** The vertical phases of each field, in dots. */
  readonly fields: readonly AxisTiming[];
  private readonly secondFieldLine: number;

  constructor(readonly mode: VideoMode) {
    const fieldLines = linesPerField(mode);
    this.dotNs = SECOND / mode.pixelClockHz;
    this.lineDots = totalOf(mode.horizontal);
    this.frameLines = Math.round(fieldLines * fieldsPerFrame(mode));
    this.frameDots = this.frameLines * this.lineDots;
    this.scanLines = scanLinesOf(mode);
    this.secondFieldLine = Math.ceil(fieldLines);
    // Fields begin on whole lines while syncs come evenly, so every other sync falls in the middle of a line.
    // That half line is what sets the second field between the lines of the first.
    this.fields = mode.interlaced
      ? [
          this.field(this.secondFieldLine, this.secondFieldLine - fieldLines),
          this.field(this.frameLines - this.secondFieldLine, 0),
        ]
      : [this.field(this.frameLines, 0)];
    Object.freeze(this);
  }

  get frameNs(): Nanoseconds {
    return this.frameDots * this.dotNs;
  }

  /** The scan line that the nth line of the frame lights, or −1 in the vertical blanking. */
  scanLineAt(line: number): number {
    const field = line >= this.secondFieldLine ? 1 : 0;
    const scanLine = (line - field * this.secondFieldLine) * this.fields.length + field;
    return scanLine < this.scanLines ? scanLine : -1;
  }

  startOf(scanLine: number): number {
    const line = this.mode.interlaced ? (scanLine >> 1) + (scanLine & 1) * this.secondFieldLine : scanLine;
    return line * this.lineDots;
  }

  /** The frame buffer's row, counted upward, that a scan line shows. */
  rowOf(scanLine: number): number {
    return this.mode.height - 1 - Math.floor(scanLine / scansPerRow(this.mode));
  }

  /** The scan lines that show a row. */
  scanLinesOf(y: number): number[] {
    const fromTop = this.mode.height - 1 - y;
    const scans = scansPerRow(this.mode);
    return Array.from({ length: scans }, (_, scan) => scans * fromTop + scan);
  }

  /** The field that a dot of the frame lies in, and how far into it. */
  fieldAt(dot: number): { field: number; offset: number } {
    const firstLength = totalOf(this.fields[0]);
    return dot < firstLength ? { field: 0, offset: dot } : { field: 1, offset: dot - firstLength };
  }

  /** The beam sweeps on through the porches and flies back during the syncs. Lines are level: it drops in the retrace. */
  deflectionAt(dot: number): Deflection {
    const { field, offset } = this.fieldAt(dot);
    const timing = this.fields[field];
    const lines = sawtooth(timing, offset) / this.lineDots;
    const { active, frontPorch, sync } = this.mode.horizontal;
    const drop = clamp(((dot % this.lineDots) - active - frontPorch) / (sync || 1), 0, 1);
    const stepped = phaseAt(timing, offset) === 'sync' ? lines : Math.floor(lines) + drop;
    return {
      across: sawtooth(this.mode.horizontal, dot % this.lineDots),
      down: stepped * this.fields.length + field + 0.5,
    };
  }

  private field(lines: number, extraPorch: number): AxisTiming {
    const { vertical } = this.mode;
    const dots = (count: number): number => Math.round(count * this.lineDots);
    const active = dots(Math.ceil(vertical.active));
    const frontPorch = Math.max(0, dots(vertical.active + vertical.frontPorch + extraPorch) - active);
    const sync = Math.min(dots(vertical.sync), dots(lines) - active - frontPorch);
    return { active, frontPorch, sync, backPorch: dots(lines) - active - frontPorch - sync };
  }
}

export function phaseAt(timing: AxisTiming, offset: number): Phase {
  let end = 0;
  for (const phase of PHASES) {
    end += timing[phase];
    if (offset < end) return phase;
  }
  return 'backPorch';
}

function sawtooth(timing: AxisTiming, offset: number): number {
  const farthest = timing.active + timing.frontPorch;
  if (offset < farthest) return offset;
  if (offset >= farthest + timing.sync) return offset - totalOf(timing);
  return farthest - ((offset - farthest) / timing.sync) * (farthest + timing.backPorch);
}
