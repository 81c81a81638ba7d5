/**
 * The display processor: fetches the list's instructions, and sends commands to the drawing unit, each at its cost.
 *
 *   input devices ──►┌───────────────────┐── commands ──► drawing unit
 *   refresh count ──►│ display processor │◄── jobs and waits ──┘
 *    memory grant ──►└───────────────────┘
 *
 * Not emulated: a binary encoding of the list, interrupts, and the memory cycles that fetching would steal.
 */
import type { DrawingCommand } from '../bus/commands.ts';
import type { Diagnostic } from '../bus/diagnostics.ts';
import type { RefreshSource } from '../bus/signal.ts';
import { type Job, UNTIL_REFRESH, type Wait, type Work } from '../bus/work.ts';
import { offer, send } from '../common/chart-table.ts';
import { InputError, type Place } from '../common/input-error.ts';
import { COPY, type Copier } from '../common/snapshot.ts';
import type { Nanoseconds } from '../common/units.ts';
import type { DrawingUnit } from '../drawing/drawing-unit.ts';
import type { InputDevices } from '../input/devices.ts';
import { FETCHING, type ProcessorEvent, RUNS_ONCE, stateAfter } from './charts.ts';
import type { Assets, DisplayList, Instruction } from './display-list.ts';
import { calculate } from './formula.ts';

interface Wiring {
  readonly drawing: DrawingUnit;
  readonly input: InputDevices;
  readonly display: RefreshSource;
  readonly assets: Assets;
}

interface Timing {
  readonly instructionNs: Nanoseconds;
  /** Whether `run` returns after every change of state, so that each use of the host's bus can be seen. */
  readonly stopsAtEachStep: boolean;
}

/** The wait that the processor adds at the end of a list, as against one that the list asked for. */
const CLOSING_WAIT: Wait = Object.freeze({ ...UNTIL_REFRESH });
const PAST_THE_END: Place = Object.freeze({ line: 0, column: 0 });
/** Most instructions have no operand or one, and these arrays spare them an allocation. */
const SHORT_OPERAND_LISTS: readonly number[][] = [[], [Number.NaN]];

export class DisplayProcessor {
  state = FETCHING;
  listEnd = RUNS_ONCE;
  readonly drawing: DrawingUnit;
  readonly input: InputDevices;
  readonly assets: Assets;
  display: RefreshSource;
  /** The address of the next instruction. */
  counter = 0;
  /** The X and Y registers. */
  x = 0;
  y = 0;
  readonly returns: number[] = [];
  readonly variables: Float64Array;
  readonly arrays: number[][];
  /** While an instruction runs, the instant at which it does. */
  nowNs: Nanoseconds = 0;
  wait: Wait | null = null;
  fault: Diagnostic | null = null;
  /** When the list first ended, waited or jumped back to its start. */
  firstPassNs: Nanoseconds | null = null;
  /** The time spent on each source line, and how often it has run, since power-on. */
  readonly lineCostsNs: Float64Array;
  readonly lineRuns: Float64Array;
  /** Asked before each instruction. When it says yes, `trapped` is set and `run` returns. */
  trap: ((line: number) => boolean) | null = null;
  trapped = false;
  /** The source of the current instruction. */
  private place = PAST_THE_END;
  private job: Job | null = null;
  /** The time left of the current fetch or job. */
  private remainingNs: Nanoseconds = 0;
  private hasClosedFirstPass = false;

  constructor(
    readonly program: DisplayList,
    { drawing, input, display, assets }: Wiring,
    private readonly timing: Timing,
  ) {
    this.drawing = drawing;
    this.input = input;
    this.display = display;
    this.assets = assets;
    this.variables = new Float64Array(program.slots);
    this.arrays = program.arrayNames.map(() => []);
    this.lineCostsNs = new Float64Array(program.lineCount + 1);
    this.lineRuns = new Float64Array(program.lineCount + 1);
    if (display.repeatsList) this.listEnd = send(this.listEnd, 'REPEAT');
    this.fetch();
  }

  /** A trap belongs to whoever is running the original, and the current instruction to the list, which never changes. */
  [COPY](copier: Copier): this {
    return copier.copyFields(this, { trap: null, place: this.place });
  }

  /** The source line of the current instruction, or 0 past the end of the list. */
  get line(): number {
    return this.place.line;
  }

  get isBusy(): boolean {
    return this.state.value === 'fetching' || this.state.value === 'drawing';
  }

  get isStopped(): boolean {
    return this.state.value === 'halted' || this.state.value === 'faulted';
  }

  /** Works from one instant towards another, and gives the instant reached: earlier if it sleeps, stops or traps. */
  run(fromNs: Nanoseconds, toNs: Nanoseconds, hasMemory: boolean): Nanoseconds {
    let nowNs = fromNs;
    while (this.isBusy && !this.trapped) {
      const isDrawing = this.state.value === 'drawing';
      if (isDrawing && !hasMemory) return toNs;
      nowNs += this.spend(Math.min(this.remainingNs, toNs - nowNs));
      if (this.remainingNs > 0) break;
      this.nowNs = nowNs;
      this.enter(isDrawing ? this.finishJob() : this.execute());
      // The machine must see the first pass end, because the command stops there to take its picture.
      if (nowNs === toNs || this.hasClosedFirstPass || this.timing.stopsAtEachStep) break;
    }
    this.hasClosedFirstPass = false;
    return nowNs;
  }

  wake(): void {
    this.wait = null;
    this.enter('WAKE');
  }

  /** Sends the drawing unit a command for the current instruction, and gives its cost. */
  command(command: DrawingCommand): Work {
    return this.drawing.execute(command, this.place, this.nowNs);
  }

  /** One run of the list is over. Gives the wait before the next, if there must be one. */
  closeList(): Wait | undefined {
    this.hasClosedFirstPass = this.firstPassNs === null;
    this.firstPassNs ??= this.nowNs;
    const wait = this.listEnd.value === 'mustWait' ? CLOSING_WAIT : undefined;
    this.listEnd = offer(this.listEnd, 'CLOSE');
    return wait;
  }

  private spend(durationNs: Nanoseconds): Nanoseconds {
    this.remainingNs -= durationNs;
    this.lineCostsNs[this.place.line] += durationNs;
    this.job?.workUntil(this.job.durationNs - this.remainingNs);
    return durationNs;
  }

  /** Takes a transition, and begins what the new state calls for. */
  private enter(event: ProcessorEvent): void {
    this.state = stateAfter(this.state, event);
    switch (this.state.value) {
      case 'fetching':
        this.fetch();
        break;
      case 'drawing':
        this.remainingNs = Math.max(1, this.job?.durationNs ?? 0);
        break;
      case 'waiting':
        this.beginWait();
        break;
      default:
        this.command({ kind: 'endDrawing' });
    }
  }

  private fetch(): void {
    const instruction = this.program.instructions[this.counter];
    this.remainingNs = (instruction?.cycles ?? 1) * this.timing.instructionNs;
    this.place = instruction ?? PAST_THE_END;
    if (this.trap?.(this.place.line)) this.trapped = true;
  }

  private execute(): ProcessorEvent {
    const instruction = this.program.instructions[this.counter++];
    if (!instruction) return this.endList();
    const { line, column, statement } = instruction;
    this.lineRuns[line]++;
    try {
      return this.acceptWork(statement.run(this, this.evaluate(instruction), instruction) as Work);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault = { severity: 'error', message: error.message, line, column };
      return 'FAULT';
    }
  }

  private evaluate({ operands }: Instruction): number[] {
    const numbers = operands.length < 2 ? SHORT_OPERAND_LISTS[operands.length] : new Array<number>(operands.length);
    for (let index = 0; index < operands.length; index++) {
      const operand = operands[index];
      if (typeof operand === 'number') numbers[index] = operand;
      else calculate(operand, this, numbers, index);
      const value = numbers[index];
      if (!Number.isFinite(value)) {
        throw new InputError(`Operand ${index + 1} comes to ${value}. Is there a division by 0, or a negative root?`);
      }
    }
    return numbers;
  }

  /** Keeps the work that an instruction has caused, and gives the event that it amounts to. */
  private acceptWork(work: Work): ProcessorEvent {
    if (!work) return 'NEXT';
    if ('until' in work) {
      this.wait = work;
      return 'SLEEP';
    }
    this.job = work;
    return 'DRAW';
  }

  private finishJob(): ProcessorEvent {
    const wait = this.job?.thenWait;
    this.job = null;
    return this.acceptWork(wait);
  }

  private beginWait(): void {
    const until = this.wait?.until;
    if (until === 'generator') this.listEnd = this.listEnd.next.DRAW ?? this.listEnd;
    if (until === 'refresh' || until === 'line') this.firstPassNs ??= this.nowNs;
    if (until !== 'refresh') return;
    if (this.wait !== CLOSING_WAIT) this.listEnd = offer(this.listEnd, 'WAIT');
    this.command({ kind: 'endPicture' });
  }

  private endList(): ProcessorEvent {
    const wait = this.closeList();
    if (this.listEnd.value === 'runsOnce') return 'END';
    // Each refresh starts as the first did, or relative moves would walk the picture off the screen.
    this.counter = this.x = this.y = 0;
    this.returns.length = 0;
    this.variables.fill(0);
    for (const array of this.arrays) array.length = 0;
    this.command({ kind: 'reset' });
    return this.acceptWork(wait);
  }
}
