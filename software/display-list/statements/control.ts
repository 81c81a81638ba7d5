import { InputError } from '../../../hardware/common/input-error.ts';
import type { Statement } from '../statement.ts';

export const MAX_CALL_DEPTH = 1000;
export const MAX_ARRAY_LENGTH = 100_000;

/** A fractional step gathers rounding error, which must not cost the loop its last turn. */
const passed = (value: number, limit: number, step: number): boolean => (value - limit) / step > 1e-9;

export const LET: Statement = {
  name: 'LET',
  forms: ['name = value', 'name[index] = value'],
  help: 'Sets a variable, or an element of an array. The word LET may be left out. All start at 0.',
  run(processor, numbers, { slot }) {
    if (numbers.length === 1) {
      processor.variables[slot] = numbers[0];
      return;
    }
    const index = Math.floor(numbers[0]);
    if (index < 0 || index >= MAX_ARRAY_LENGTH) {
      throw new InputError(`An array index runs from 0 to ${MAX_ARRAY_LENGTH - 1}, not ${index}.`);
    }
    processor.arrays[slot][index] = numbers[1];
  },
};

/** Its NEXT, just before its target, has the slot of the loop's limit and step. */
export const FOR: Statement = {
  name: 'FOR',
  forms: ['name = first TO last', 'name = first TO last STEP step'],
  help: 'Repeats the lines up to NEXT, counting from first to last, both included.',
  run(processor, [first, limit, step = 1], { slot, target }) {
    if (step === 0) throw new InputError('A STEP of 0 would never reach the end.');
    const bounds = processor.program.instructions[target - 1].slot;
    processor.variables[slot] = first;
    processor.variables[bounds] = limit;
    processor.variables[bounds + 1] = step;
    if (passed(first, limit, step)) processor.counter = target;
  },
};

export const NEXT: Statement = {
  name: 'NEXT',
  forms: ['', 'name'],
  help: 'Ends a FOR loop.',
  run(processor, _, { slot: bounds, target }) {
    const { variables, program } = processor;
    const { slot } = program.instructions[target - 1];
    variables[slot] += variables[bounds + 1];
    if (!passed(variables[slot], variables[bounds], variables[bounds + 1])) processor.counter = target;
  },
};

export const IF: Statement = {
  name: 'IF',
  forms: ['condition THEN statement', 'condition'],
  help: 'Runs one statement, or the lines up to ELSE or ENDIF, unless the condition is 0.',
  run(processor, [condition], { target }) {
    if (condition === 0) processor.counter = target;
  },
};

export const ELSE: Statement = {
  name: 'ELSE',
  forms: [''],
  help: 'Begins the lines that run when the IF’s condition is 0.',
  run(processor, _, { target }) {
    processor.counter = target;
  },
};

/** The assembler takes these two, and the processor never meets them. */
export const ENDIF: Statement = { name: 'ENDIF', forms: [''], help: 'Ends an IF.', run: () => undefined };
export const MACHINE: Statement = {
  name: 'MACHINE',
  forms: ['setting=value …'],
  help: 'Names the machine that the program wants, as in MACHINE mode=64x48 planes=4. Flags and controls override it.',
  run: () => undefined,
};

export const JMP: Statement = {
  name: 'JMP',
  forms: ['label'],
  help: 'Goes on at a label, which is written as name: before a statement.',
  run(processor, _, { target, closesList }) {
    processor.counter = target;
    return closesList ? processor.closeList() : undefined;
  },
};

export const RET: Statement = {
  name: 'RET',
  forms: [''],
  help: 'Returns from a subroutine.',
  run(processor) {
    const address = processor.returns.pop();
    if (address === undefined) throw new InputError('RET has no CALL to return to. Put HALT before the subroutines.');
    processor.counter = address;
  },
};

export const HALT: Statement = {
  name: 'HALT',
  forms: [''],
  help: 'Ends the list here. A vector display starts it again for the next refresh.',
  run(processor) {
    processor.counter = processor.program.instructions.length;
  },
};

const CALL: Statement = {
  name: 'CALL',
  forms: ['label'],
  help: 'Runs the subroutine at a label, up to its RET.',
  run(processor, _, { target }) {
    if (processor.returns.length >= MAX_CALL_DEPTH) {
      throw new InputError(`Calls are nested more than ${MAX_CALL_DEPTH} deep. Is a RET missing?`);
    }
    processor.returns.push(processor.counter);
    processor.counter = target;
  },
};

export const CONTROL_STATEMENTS: readonly Statement[] = [
  LET,
  FOR,
  NEXT,
  IF,
  ELSE,
  ENDIF,
  JMP,
  CALL,
  RET,
  HALT,
  MACHINE,
];
