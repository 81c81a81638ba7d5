import type { DisplayList, Instruction as ListInstruction, Operation } from '../../hardware/processor/display-list.ts';
import type { Settings } from '../../hardware/settings.ts';

/** One row of the instruction table, from which the assembler, the editor's help and the reference all come. */
export interface Statement extends Operation {
  /** Upper case for the machine's own statements; lower case for graphics.h's, which are written as calls. */
  readonly name: string;
  /**
   * The operand lists that it takes, separated by commas: `"text"` is a string, `ONE|TWO` a keyword, `label` a label,
   * a closing `…` more x, y pairs, and any other word a number. Control statements have a grammar of their own.
   */
  readonly forms: readonly string[];
  readonly help: string;
}

export interface Instruction extends ListInstruction {
  readonly statement: Statement;
}

/** An assembled display list. */
export interface Program extends DisplayList {
  /** What its MACHINE lines ask for. */
  readonly settings: Partial<Settings>;
}
