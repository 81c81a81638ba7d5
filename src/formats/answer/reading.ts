import type { Point } from '../../../hardware/rasterizer/steps/step.ts';
import type { Written } from './lines.ts';

/** What a number in a table can be. `other` is not checked. */
export type Role = 'step' | 'x' | 'y' | 'decision' | 'next decision' | 'exact x' | 'exact y' | 'light' | 'other';

/** One pixel of an answer, with whatever was written beside it. */
export type Row = { readonly line?: number; readonly x: Written; readonly y: Written } & Partial<Record<Role, Written>>;

/** One way to understand an answer. A table without a header may have several. */
export interface Reading {
  readonly roles: readonly Role[];
  readonly rows: readonly Row[];
}

export function rowOf(
  line: number | undefined,
  roles: readonly Role[],
  numbers: readonly (Written | undefined)[],
): Row {
  const row: Record<string, unknown> = { line };
  roles.forEach((role, index) => {
    row[role] = numbers[index];
  });
  return row as Row;
}

export function pixelOf({ x, y }: Row): Point {
  return [x.value, y.value];
}
