import { Option } from 'commander';

export type Format = 'text' | 'json' | 'csv';

export const formatOption = (): Option =>
  new Option('--format <format>', 'a readable table, or data').choices(['text', 'json', 'csv']).default('text');

/** Pads each column to its widest cell, and leaves no spaces at the end of a line. */
export function textTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

export const jsonText = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;
