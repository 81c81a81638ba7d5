import type { DisplayList, Instruction as ListInstruction, Operation } from '../../hardware/processor/display-list.ts';
import type { Settings } from '../../hardware/settings.ts';

/**
 * A statement is one row of the instruction table. The assembler, the editor's help and the reference all come from it.
 */
export interface Statement extends Operation {
  /**
   * The machine's own statements are in upper case. Those of graphics.h are in lower case, and are written as calls.
   */
  readonly name: string;
  /**
   * Each form is a list of operands, separated by commas. `"text"` stands for a string, `ONE|TWO` for a keyword,
   * `label` for a label, a closing `…` for more x, y pairs, and any other word for a number. Control statements have a
   * grammar of their own.
   */
  readonly forms: readonly string[];
  readonly help: string;
}

export interface Instruction extends ListInstruction {
  readonly statement: Statement;
}

/** A program is an assembled display list. */
export interface Program extends DisplayList {
  /** The program's MACHINE lines ask for these settings. */
  readonly settings: Partial<Settings>;
}
