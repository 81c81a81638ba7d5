import type { Work } from '../../hardware/bus/work.ts';
import type { Place } from '../../hardware/common/input-error.ts';
import type { Machine } from '../../hardware/machine.ts';
import type { Settings } from '../../hardware/settings.ts';
import type { Expression } from './expressions.ts';

/** One row of the instruction table, from which the assembler, the editor's help and the reference all come. */
export interface Statement {
  /** Upper case for the machine's own statements; lower case for graphics.h's, which are written as calls. */
  readonly name: string;
  /**
   * The operand lists that it takes, parted by commas: `"text"` is a string, `ONE|TWO` a keyword, `label` a label,
   * a closing `…` more x, y pairs, and any other word a number. Control statements have a grammar of their own.
   */
  readonly forms: readonly string[];
  readonly help: string;
  /** `numbers` are the numeric operands, all finite; the instruction holds the rest. Throw InputError to fault. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most statements set nothing going, and return nothing
  readonly run: (machine: Machine, numbers: number[], instruction: Instruction) => Work | void;
}

export interface Instruction extends Place {
  readonly statement: Statement;
  readonly operands: readonly Expression[];
  readonly strings: readonly string[];
  /** In upper case. */
  readonly keywords: readonly string[];
  /** Instruction times that fetching and evaluating it takes. */
  readonly cycles: number;
  /** Where it jumps to. */
  target: number;
  /** The variable or array that it assigns. */
  slot: number;
  /** Whether it is a jump that ends one run of the list. */
  closesList: boolean;
}

export interface Program {
  readonly instructions: readonly Instruction[];
  /** In the order of their slots. */
  readonly variableNames: readonly string[];
  readonly arrayNames: readonly string[];
  /** The slots above the named variables hold each FOR's limit and step. */
  readonly slots: number;
  /** What its MACHINE lines ask for. */
  readonly settings: Partial<Settings>;
  /** The list's size in memory, at 16 bits an opcode, operand or operator and a byte a character. */
  readonly bytes: number;
  readonly lineCount: number;
  /** The built-in names that it reads, which tell the page what input devices to offer. */
  readonly reads: ReadonlySet<string>;
}

export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning';
  readonly message: string;
}
