/** One tube's pictures for a clip. It needs only its own machine, so each tube can be filmed in its own worker. */
import { InputError } from '../../../hardware/common/input-error.ts';
import { snapshot } from '../../../hardware/common/snapshot.ts';
import { type Nanoseconds, SECOND } from '../../../hardware/common/units.ts';
import type { Machine, Watch } from '../../../hardware/machine.ts';
import { startStopwatch } from '../../common/stopwatch.ts';
import { FrameCapture, type Look, type Tile } from '../frame-capture.ts';

/** A GIF counts in hundredths of a second, and slide programs keep up with this. */
export const PICTURES_A_SECOND = 25;
const MOST_SECONDS_FOR_A_PICTURE = 12;
const LARGEST = { width: 800, height: 600 };

/** A clip is filmed several times over: for its palette, as the page would show it, and unlimited to be smoothed. */
export type Pass = 'palette' | 'as seen' | 'unlimited';

/** One picture of a pass. The takes of a pass come in order, and the first is at 0. */
export interface Take {
  readonly pass: Pass;
  readonly look: Look;
  /** Simulated time since the start of the clip. */
  readonly sinceNs: Nanoseconds;
}

export class TubeFilm {
  private readonly start: Machine;
  private current: { readonly machine: Machine; readonly capture: FrameCapture } | null = null;

  /** The pass 'as seen' runs this machine on, and so can be filmed only once. The others run copies. */
  constructor(private readonly machine: Machine) {
    this.start = snapshot(machine);
  }

  shoot({ pass, look, sinceNs }: Take): Tile {
    if (sinceNs === 0 || !this.current) {
      const format = { largest: LARGEST, rateHz: PICTURES_A_SECOND, isLimited: pass !== 'unlimited' };
      const machine = pass === 'as seen' ? this.machine : snapshot(this.start);
      this.current = { machine, capture: new FrameCapture(look, format) };
    }
    const { machine, capture } = this.current;
    machine.advanceTo(this.start.nowNs + sinceNs, timeLimit());
    return capture.shoot(machine, (1000 * sinceNs) / SECOND / look.speed);
  }
}

/** One picture's share of the work is done in one go, and the page takes a long silence for a crash. */
function timeLimit(): Watch {
  const workedMs = startStopwatch();
  let events = 0;
  const isEnough = (): false => {
    if (++events % 64 !== 0 || workedMs() < 1000 * MOST_SECONDS_FOR_A_PICTURE) return false;
    throw new InputError('This program takes too long to run that far. Film less of it.');
  };
  return { isEnough };
}
