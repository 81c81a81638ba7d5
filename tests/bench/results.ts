import { availableParallelism, cpus } from 'node:os';
import type { Figure } from './measure.ts';

export interface Result {
  readonly name: string;
  readonly title: string;
  readonly figures: readonly Figure[];
}

export const conditions = (): string =>
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`;

export const isMet = ({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean =>
  value >= atLeast && value <= atMost;

const valueText = ({ value, unit }: Figure): string =>
  `${Number(value).toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`.trim();

function targetText(figure: Figure): string {
  const { atLeast, atMost } = figure;
  if (atLeast === undefined && atMost === undefined) return '';
  return `${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`}, ${isMet(figure) ? 'met' : 'missed'}`;
}

export function textOf({ name, title, figures }: Result): string {
  const rows = figures.map((figure) =>
    `  ${figure.label.padEnd(62)} ${valueText(figure).padEnd(18)} ${targetText(figure)}`.trimEnd(),
  );
  return `${name}: ${title}\n${rows.join('\n')}\n`;
}
