import type { Frame, Loaded } from '../../../../workers/protocol/messages.ts';

/** What a frame is of: the worker's answer to the last change, and the count of the experiment that was changed. */
export interface Source {
  readonly answer: Loaded;
  readonly count: number;
}

export interface Arrival extends Source {
  readonly frame: Frame;
}

/** Each frame that waits delays the picture by one of the monitor's frames. */
const MOST_WAITING = 2;

/**
 * Frames that have come from the worker and are not yet shown. After a slow frame two arrive together. During play both
 * are shown in turn, and the one that then always waits covers the next slow frame, so that motion stays smooth.
 */
export class FrameQueue {
  private waiting: Arrival[] = [];

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  get newest(): Frame | undefined {
    return this.waiting.at(-1)?.frame;
  }

  /** A pause, a step or a change must be seen at once, so such a frame overtakes all that wait. */
  add(arrival: Arrival): void {
    const { state, nextInMs } = arrival.frame;
    const mayWait = state === 'running' && nextInMs === 0 && this.waiting.at(-1)?.answer === arrival.answer;
    const all = [...this.waiting, arrival];
    const overtaken = all.splice(0, mayWait ? all.length - MOST_WAITING : all.length - 1);
    all[0] = overtaken.reduceRight((newer, older) => withPicturesOf(older, newer), all[0]);
    this.waiting = all;
  }

  take(): Arrival | undefined {
    return this.waiting.shift();
  }
}

/** A frame leaves out a picture that has not changed, so one that is overtaken hands its own on. */
function withPicturesOf(older: Arrival, newer: Arrival): Arrival {
  const tubes = newer.frame.tubes.map((tube, index) => {
    const { picture, glow, loupe } = tube.picture ? tube : (older.frame.tubes[index] ?? tube);
    return { ...tube, picture, glow, loupe };
  });
  return { ...newer, frame: { ...newer.frame, tubes } };
}
