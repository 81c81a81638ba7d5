/**
 * The host CPU. With a display processor it sends the list once and is free; without one it runs the list itself, and
 * while it runs the application nothing is drawn. Not emulated: its instruction set, and pre-emption.
 */
import { createMachine } from 'xstate';
import { send, tabulate } from '../common/chart-table.ts';
import { MILLISECOND, type Nanoseconds } from '../common/units.ts';
import type { Machine } from '../machine.ts';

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

/** Our own figures. A general CPU is this many times slower at drawing than hardware made for it. */
export const HOST_SLOWDOWN = 8;
const BUS_NS_PER_BYTE = 50;
/** Each end point goes out under program control, with a handshake, where a list goes in one block. */
export const ENDPOINT_NS = 5000;

export class Host {
  state = POWER_ON;
  readonly runsTheList: boolean;
  nextEventNs: Nanoseconds = Infinity;
  private isWorkDue = false;

  constructor(
    private readonly machine: Machine,
    listBytes: number,
  ) {
    this.runsTheList = machine.settings.architecture === 'host';
    if (this.runsTheList) this.state = send(this.state, 'RUN_LIST');
    else this.begin('SEND_LIST', listBytes * BUS_NS_PER_BYTE);
  }

  /** The bus runs ahead of a display processor, which can therefore start at once. */
  get letsListRun(): boolean {
    return !this.runsTheList || this.state.value === 'drawing';
  }

  /** The application has a fixed piece of work to do for each refresh. */
  endRefresh(): void {
    this.isWorkDue = this.machine.settings.hostLoadMs > 0;
  }

  /** @param listNeedsRunning whether the list is in the middle of a pass */
  update(listNeedsRunning: boolean): void {
    const isDone = this.state.value === 'drawing' ? !listNeedsRunning : this.machine.nowNs >= this.nextEventNs;
    if (isDone) {
      this.state = send(this.state, 'DONE');
      this.nextEventNs = Infinity;
    }
    if (this.state.value !== 'idle') return;
    if (this.runsTheList && listNeedsRunning) {
      this.state = send(this.state, 'RUN_LIST');
    } else if (this.isWorkDue) {
      this.isWorkDue = false;
      this.begin('WORK', this.machine.settings.hostLoadMs * MILLISECOND);
    }
  }

  private begin(event: 'SEND_LIST' | 'WORK', durationNs: Nanoseconds): void {
    this.state = send(this.state, event);
    this.nextEventNs = this.machine.nowNs + Math.max(1, Math.round(durationNs));
  }
}
