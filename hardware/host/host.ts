/**
 * This file models the host CPU. With a display processor, the host sends the list once and is then free. Without one
 * it runs the list itself, and nothing is drawn while it runs the application. Its instruction set and pre-emption are
 * not emulated.
 */
import { createMachine } from 'xstate';
import { offer, send, tabulate, takes } from '../common/chart-table.ts';
import { MILLISECOND, type Nanoseconds } from '../common/units.ts';

export const hostChart = createMachine({
  id: 'host',
  initial: 'idle',
  states: {
    idle: { on: { SEND_LIST: 'sending', RUN_LIST: 'drawing', WORK: 'application' } },
    sending: { on: { DONE: 'idle' } },
    drawing: { on: { DONE: 'idle' } },
    application: { on: { DONE: 'idle' } },
  },
});

const POWER_ON = tabulate<'idle' | 'sending' | 'drawing' | 'application', 'SEND_LIST' | 'RUN_LIST' | 'WORK' | 'DONE'>(
  hostChart,
);

/** These three values are Flyback's own choices. A general CPU takes this many times as long as drawing hardware. */
const SLOWDOWN = 8;
const BUS_NS_PER_BYTE = 50;
/**
 * The host sends a vector display each end point with a handshake, which is slower than sending a list in one block.
 */
const ENDPOINT_NS = 5000;

export class Host {
  state = POWER_ON;
  nextEventNs: Nanoseconds = Infinity;
  /** The application needs this much of the host's time for each refresh. */
  loadMs = 0;
  private isWorkDue = false;

  /** `runsTheList` is true for a machine that has no display processor. */
  constructor(
    readonly runsTheList: boolean,
    listBytes: number,
  ) {
    if (runsTheList) this.state = send(this.state, 'RUN_LIST');
    else this.begin('SEND_LIST', 0, listBytes * BUS_NS_PER_BYTE);
  }

  /** The times of instructions and of drawing are multiplied by this. */
  get slowdown(): number {
    return this.runsTheList ? SLOWDOWN : 1;
  }

  /**
   * Returns the time to send one end point to a vector generator, or null if a display processor does that for free.
   */
  get endpointNs(): Nanoseconds | null {
    return this.runsTheList ? ENDPOINT_NS : null;
  }

  /** A display processor need not wait for the whole list, because the bus delivers it faster than it is run. */
  get letsListRun(): boolean {
    return !this.runsTheList || this.state.value === 'drawing';
  }

  /** Returns whether a new pass of the list must wait until the application is done. */
  get delaysPass(): boolean {
    return this.runsTheList && this.state.value === 'application';
  }

  endRefresh(): void {
    this.isWorkDue = this.loadMs > 0;
  }

  /**
   * Ends the current task if it is done. The host takes another only when it is idle, and the list comes first.
   * `listNeedsRunning` is true while the list is in the middle of a pass.
   */
  update(nowNs: Nanoseconds, listNeedsRunning: boolean): void {
    const isDone = this.state.value === 'drawing' ? !listNeedsRunning : nowNs >= this.nextEventNs;
    if (isDone) {
      this.state = send(this.state, 'DONE');
      this.nextEventNs = Infinity;
    }
    if (this.runsTheList && listNeedsRunning) this.state = offer(this.state, 'RUN_LIST');
    if (this.isWorkDue && takes(this.state, 'WORK')) {
      this.isWorkDue = false;
      this.begin('WORK', nowNs, this.loadMs * MILLISECOND);
    }
  }

  private begin(event: 'SEND_LIST' | 'WORK', nowNs: Nanoseconds, durationNs: Nanoseconds): void {
    this.state = send(this.state, event);
    this.nextEventNs = nowNs + Math.max(1, Math.round(durationNs));
  }
}
