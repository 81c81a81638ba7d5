/**
 * The display processor: fetches the list's instructions and sets the drawing going, each at its cost in time.
 * Not emulated: a binary encoding of the list, interrupts, and the memory cycles that fetching would steal.
 */
import { createMachine } from 'xstate';
import type { Diagnostic, Instruction, Program } from '../../software/display-list/statement.ts';
import { type Job, UNTIL_REFRESH, type Wait, type Work } from '../bus/work.ts';
import { send, tabulate } from '../common/chart-table.ts';
import { InputError } from '../common/input-error.ts';
import type { Nanoseconds } from '../common/units.ts';
import { Registers } from '../drawing/drawing-state.ts';
import type { Machine } from '../machine.ts';

export const processorChart = createMachine({
  id: 'display processor',
  initial: 'fetching',
  states: {
    fetching: { on: { NEXT: 'fetching', DRAW: 'drawing', SLEEP: 'waiting', END: 'halted', FAULT: 'faulted' } },
    drawing: { on: { NEXT: 'fetching', SLEEP: 'waiting' } },
    waiting: { on: { WAKE: 'fetching' } },
    halted: {},
    faulted: {},
  },
});

const POWER_ON = tabulate<
  'fetching' | 'drawing' | 'waiting' | 'halted' | 'faulted',
  'NEXT' | 'DRAW' | 'SLEEP' | 'WAKE' | 'END' | 'FAULT'
>(processorChart);

const MAX_WARNINGS = 100;

export class DisplayProcessor {
  state = POWER_ON;
  registers: Registers;
  /** The address of the next instruction. */
  counter = 0;
  readonly returns: number[] = [];
  readonly variables: Float64Array;
  readonly arrays: number[][];
  /** The source line of the instruction in hand, or 0 past the end of the list. */
  line = 0;
  /** While an instruction runs, the instant at which it does. */
  nowNs: Nanoseconds = 0;
  wait: Wait | null = null;
  /** Whether anything has been drawn since the last wait for a refresh. */
  hasDrawn = false;
  /** When the list first ended, waited or jumped back to its start. */
  firstPassNs: Nanoseconds | null = null;
  /** Time spent on each source line, and how often it has run, since power-on. */
  readonly lineCostsNs: Float64Array;
  readonly lineRuns: Float64Array;
  /** Time that a vector beam has spent on each line's strokes, dark moves included. */
  readonly lineBeamNs: Float64Array;
  /** At most one a line. */
  readonly warnings = new Map<number, Diagnostic>();
  fault: Diagnostic | null = null;
  /** Asked before each instruction. When it says yes, `trapped` is set and `run` returns. */
  trap: ((line: number) => boolean) | null = null;
  trapped = false;
  private column = 0;
  private job: Job | null = null;
  private remainingNs: Nanoseconds = 0;
  private hasWaited = false;
  private closesFirstPass = false;

  constructor(
    private readonly machine: Machine,
    readonly program: Program,
  ) {
    this.registers = new Registers(machine);
    this.variables = new Float64Array(program.slots);
    this.arrays = program.arrayNames.map(() => []);
    this.lineCostsNs = new Float64Array(program.lineCount + 1);
    this.lineBeamNs = new Float64Array(program.lineCount + 1);
    this.lineRuns = new Float64Array(program.lineCount + 1);
    this.fetch();
  }

  get isBusy(): boolean {
    return this.state.value === 'fetching' || this.state.value === 'drawing';
  }

  get isStopped(): boolean {
    return this.state.value === 'halted' || this.state.value === 'faulted';
  }

  /** Works from one instant towards another, and gives the instant reached: earlier if it sleeps, stops or traps. */
  run(fromNs: Nanoseconds, toNs: Nanoseconds, hasMemory: boolean): Nanoseconds {
    let now = fromNs;
    while (this.isBusy && !this.trapped) {
      if (this.job && !hasMemory) return toNs;
      const spent = Math.min(this.remainingNs, toNs - now);
      now += spent;
      this.remainingNs -= spent;
      this.lineCostsNs[this.line] += spent;
      this.job?.workUntil(this.job.durationNs - this.remainingNs);
      if (this.remainingNs > 0) break;
      this.nowNs = now;
      if (this.job) this.finishJob(this.job);
      else this.execute();
      // The machine must see the first pass end, and each use of the host's bus begin and end.
      if (now === toNs || this.closesFirstPass || this.machine.host.runsTheList) break;
    }
    this.closesFirstPass = false;
    return now;
  }

  wake(): void {
    this.wait = null;
    this.state = send(this.state, 'WAKE');
    this.fetch();
  }

  /** Notes something about the instruction in hand that the user should know. */
  warn(message: string): void {
    const { line, column, warnings } = this;
    if (!warnings.has(line) && warnings.size < MAX_WARNINGS) {
      warnings.set(line, { severity: 'warning', message, line, column });
    }
  }

  /** One run of the list is over. A refreshed vector display waits for its next turn, unless the list just did. */
  closeList(): Wait | undefined {
    this.closesFirstPass = this.firstPassNs === null;
    this.firstPassNs ??= this.nowNs;
    const mustWait = this.machine.display.repeatsList && (this.hasDrawn || !this.hasWaited);
    this.hasWaited = false;
    return mustWait ? CLOSING_WAIT : undefined;
  }

  private fetch(): void {
    const instruction = this.program.instructions[this.counter];
    this.remainingNs = (instruction?.cycles ?? 1) * this.machine.instructionNs;
    this.line = instruction?.line ?? 0;
    this.column = instruction?.column ?? 0;
    if (this.trap?.(this.line)) this.trapped = true;
  }

  private execute(): void {
    const instruction = this.program.instructions[this.counter++];
    if (!instruction) {
      this.endList();
      return;
    }
    this.lineRuns[this.line]++;
    try {
      this.begin(instruction.statement.run(this.machine, this.evaluate(instruction), instruction) as Work);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault = { severity: 'error', message: error.message, line: this.line, column: this.column };
      this.state = send(this.state, 'FAULT');
    }
  }

  private evaluate({ operands }: Instruction): number[] {
    const numbers = new Array<number>(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      const value = typeof operand === 'number' ? operand : operand(this.machine);
      if (!Number.isFinite(value)) {
        throw new InputError(`Operand ${index + 1} comes to ${value}. Is there a division by 0, or a negative root?`);
      }
      numbers[index] = value;
    }
    return numbers;
  }

  private begin(work: Work): void {
    if (!work) {
      this.state = send(this.state, 'NEXT');
      this.fetch();
    } else if ('until' in work) {
      this.sleep(work);
    } else {
      this.job = work;
      this.remainingNs = Math.max(1, work.durationNs);
      this.state = send(this.state, 'DRAW');
    }
  }

  private finishJob({ thenWait }: Job): void {
    this.job = null;
    this.begin(thenWait);
  }

  private sleep(wait: Wait): void {
    if (wait.until !== 'generator') this.firstPassNs ??= this.nowNs;
    if (wait.until === 'refresh') {
      this.hasWaited = wait !== CLOSING_WAIT;
      this.hasDrawn = false;
      this.machine.pipeline.endFrame();
    }
    this.wait = wait;
    this.state = send(this.state, 'SLEEP');
  }

  private endList(): void {
    const wait = this.closeList();
    if (!this.machine.display.repeatsList) {
      this.state = send(this.state, 'END');
      return;
    }
    // Each refresh starts as the first did, or relative moves would walk the picture off the screen.
    this.counter = 0;
    this.returns.length = 0;
    this.variables.fill(0);
    for (const array of this.arrays) array.length = 0;
    this.registers = new Registers(this.machine);
    this.begin(wait);
  }
}

/** The wait that the machine adds at the end of a list, as against one that the list asked for. */
const CLOSING_WAIT: Wait = Object.freeze({ ...UNTIL_REFRESH });
