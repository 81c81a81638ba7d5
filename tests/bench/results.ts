import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import type { Figure } from './measure.ts';

export interface Result {
  readonly name: string;
  readonly title: string;
  readonly figures: readonly Figure[];
}

export const conditions = (): string =>
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`;

/** The page's cases keep about two threads busy, and the rest one. */
function busyness(): string {
  const load = loadavg()[0];
  const caution = load > 2.5 ? ': other programs were running, so speeds are understated' : '';
  return `at a load average of ${load.toFixed(1)}${caution}`;
}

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

const TABLE_HEAD = '| Case | Figure | Measured | Target |\n|---|---|---|---|';
const FIGURES = /(<!-- figures -->\n)[\s\S]*(<!-- end of figures -->)/;

function rowsOf({ name, title, figures }: Result): string {
  const row = (figure: Figure, index: number): string =>
    `| ${index === 0 ? `\`${name}\`: ${title}` : ''} | ${figure.label} | ${valueText(figure)} | ${targetText(figure)} |`;
  return figures.map(row).join('\n');
}

/** Replaces these cases' rows in a page's table, and keeps the rows of the other cases that are named. */
export function writeTable(path: string, names: readonly string[], results: readonly Result[]): void {
  const page = readFileSync(path, 'utf8');
  const kept = FIGURES.exec(page)?.[0].match(/^\| `.*(\n\| +\|.*)*/gm) ?? [];
  const rows = names.flatMap((name) => {
    const result = results.find((each) => each.name === name);
    return result ? rowsOf(result) : (kept.find((old) => old.startsWith(`| \`${name}\``)) ?? []);
  });
  const table = `Measured on ${conditions()}, ${busyness()}.\n\n${TABLE_HEAD}\n${rows.join('\n')}\n`;
  writeFileSync(
    path,
    page.replace(FIGURES, (_, start, end) => `${start}\n${table}\n${end}`),
  );
  spawnSync('npx', ['biome', 'format', '--write', path]);
}
