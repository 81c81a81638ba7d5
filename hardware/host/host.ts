/**
 * The host CPU. With a display processor it sends the list once and is free. Without one it runs the list itself, and
 * nothing is drawn while it runs the application. Not emulated: its instruction set, and pre-emption.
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

/** These three are Flyback's own choices. A general CPU draws this many times slower than hardware made for drawing. */
const SLOWDOWN = 8;
const BUS_NS_PER_BYTE = 50;
/** The host sends a vector display each end point by itself, with a handshake, where a list goes in one block. */
const ENDPOINT_NS = 5000;

export class Host {
  state = POWER_ON;
  nextEventNs: Nanoseconds = Infinity;
  /** The application's work for each refresh. */
  loadMs = 0;
  private isWorkDue = false;

  /** @param runsTheList true where there is no display processor */
  constructor(
    readonly runsTheList: boolean,
    listBytes: number,
  ) {
    if (runsTheList) this.state = send(this.state, 'RUN_LIST');
    else this.begin('SEND_LIST', 0, listBytes * BUS_NS_PER_BYTE);
  }

  /** How many times longer than their costs instructions and drawing take. */
  get slowdown(): number {
    return this.runsTheList ? SLOWDOWN : 1;
  }

  /** The time to hand one end point to a vector generator. Null where a display processor does that at no cost. */
  get endpointNs(): Nanoseconds | null {
    return this.runsTheList ? ENDPOINT_NS : null;
  }

  /** The bus runs ahead of a display processor, which can therefore start at once. */
  get letsListRun(): boolean {
    return !this.runsTheList || this.state.value === 'drawing';
  }

  /** Whether a new pass of the list must wait until the application is done. */
  get delaysPass(): boolean {
    return this.runsTheList && this.state.value === 'application';
  }

  endRefresh(): void {
    this.isWorkDue = this.loadMs > 0;
  }

  /**
   * Ends the task in hand if it is done. The chart lets the host take another only when it is idle, the list first.
   * @param listNeedsRunning whether the list is in the middle of a pass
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
