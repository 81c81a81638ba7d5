/** A display list in the form that the display processor runs. The assembler in software/ makes one from text. */
import type { Mesh } from '../bus/mesh.ts';
import type { Work } from '../bus/work.ts';
import type { Place } from '../common/input-error.ts';
import type { Picture } from '../common/picture.ts';
import type { DisplayProcessor } from './display-processor.ts';
import type { Formula } from './formula.ts';

/** What one kind of instruction does. */
export interface Operation {
  readonly name: string;
  /**
   * `numbers` are the values of the numeric operands, all finite. The array may be kept only if it has two or more.
   * Throwing an InputError faults the processor.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: most operations cost nothing more, and return nothing
  readonly run: (processor: DisplayProcessor, numbers: number[], instruction: Instruction) => Work | void;
}

/** A constant stays a number, which keeps a list of 100,000 plain statements small. */
export type Expression = number | Formula;

export interface Instruction extends Place {
  readonly statement: Operation;
  readonly operands: readonly Expression[];
  readonly strings: readonly string[];
  /** In upper case. */
  readonly keywords: readonly string[];
  /** How many instruction times it takes to fetch and evaluate. */
  readonly cycles: number;
  /** The address that it jumps to. */
  target: number;
  /** The variable or array that it assigns. */
  slot: number;
  /** Whether it is a jump that ends one run of the list. */
  closesList: boolean;
}

export interface DisplayList {
  readonly instructions: readonly Instruction[];
  /** In the order of their slots. */
  readonly variableNames: readonly string[];
  readonly arrayNames: readonly string[];
  /** The slots above the named variables hold the limit and the step of each FOR. */
  readonly slots: number;
  /** The list's size in memory, at 16 bits an opcode, operand or operator, and a byte a character. */
  readonly bytes: number;
  readonly lineCount: number;
  /** The built-in names that it reads, which tell the page what input devices to offer. */
  readonly reads: ReadonlySet<string>;
}

/** The pictures and meshes that a list can name. */
export interface Assets {
  readonly pictures: Readonly<Record<string, Picture>>;
  readonly meshes: Readonly<Record<string, Mesh>>;
}
