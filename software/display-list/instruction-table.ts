import type { Statement } from './statement.ts';
import { ALGORITHM_STATEMENTS } from './statements/algorithms.ts';
import { COLOUR_STATEMENTS } from './statements/colour.ts';
import { CONTROL_STATEMENTS } from './statements/control.ts';
import { DRAWING_STATEMENTS } from './statements/drawing.ts';
import { GRAPHICS_H_STATEMENTS } from './statements/graphics-h.ts';
import { IMAGE_STATEMENTS } from './statements/images.ts';
import { MESH_STATEMENTS } from './statements/meshes.ts';
import { REGISTER_STATEMENTS } from './statements/registers.ts';
import { TIMING_STATEMENTS } from './statements/timing.ts';
import { MODE } from './statements/video-mode.ts';

/** This table holds the whole language, under the headings of its reference. */
export const INSTRUCTION_TABLE: Readonly<Record<string, readonly Statement[]>> = {
  Drawing: [...DRAWING_STATEMENTS, ...ALGORITHM_STATEMENTS, ...IMAGE_STATEMENTS],
  Colour: COLOUR_STATEMENTS,
  Control: CONTROL_STATEMENTS,
  'The beam': [...TIMING_STATEMENTS, MODE],
  '3D': MESH_STATEMENTS,
  Registers: REGISTER_STATEMENTS,
  'graphics.h': GRAPHICS_H_STATEMENTS,
};

/** The keys are exact names: upper case for the machine's own statements, and lower case for those of graphics.h. */
export const STATEMENTS: ReadonlyMap<string, Statement> = new Map(
  Object.values(INSTRUCTION_TABLE).flatMap((group) => group.map((statement) => [statement.name, statement] as const)),
);

export const isCall = (statement: Statement): boolean => /^[a-z]/.test(statement.name);

/** Returns how a statement is written, once for each of its forms. */
export function syntaxOf(statement: Statement): string[] {
  const { name, forms } = statement;
  return forms.map((form) => (isCall(statement) ? `${name}(${form});` : `${name} ${form}`.trim()));
}
