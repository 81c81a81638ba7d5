import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import type { Figure } from './measure.ts';

export interface Outcome {
  readonly figures: readonly Figure[];
  /** Why the case stopped before it had given all its figures. */
  readonly error?: string;
}

export interface Result extends Outcome {
  readonly name: string;
  readonly title: string;
  /** The wall time that measuring it took. */
  readonly seconds: number;
}

export const conditions = (): string =>
  `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}`;

/** The page's cases keep about two threads busy, and the rest one. */
function busyness(): string {
  const load = loadavg()[0];
  const caution = load > 2.5 ? ': other programs were running, so speeds are understated' : '';
  return `at a load average of ${load.toFixed(1)}${caution}`;
}

export const isMet = ({ value, atLeast, atMost }: Figure): boolean =>
  (atLeast === undefined && atMost === undefined) ||
  (Number.isFinite(value) && value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity));

function targetText(figure: Figure): string {
  const { atLeast, atMost } = figure;
  if (atLeast === undefined && atMost === undefined) return '';
  return ` (${atLeast === undefined ? `≤ ${atMost}` : `≥ ${atLeast}`}, ${isMet(figure) ? 'met' : 'missed'})`;
}

function figureText(figure: Figure): string {
  const { value, unit } = figure;
  if (!Number.isFinite(value)) return `${unit}: not measured`;
  return `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}${targetText(figure)}`;
}

/** A label and its figures for each row. */
function rowsOf({ figures, error }: Outcome): [label: string, text: string][] {
  const rows: [string, string][] = [];
  for (const figure of figures) {
    const last = rows.at(-1);
    if (last?.[0] === figure.label) last[1] += `; ${figureText(figure)}`;
    else rows.push([figure.label, figureText(figure)]);
  }
  return error ? [...rows, ['failed', error.replaceAll('|', '/')]] : rows;
}

export function textOf(result: Result): string {
  const rows = rowsOf(result).map(([label, text]) => `  ${label.padEnd(44)} ${text}`);
  return `${result.name}: ${result.title} [${Math.round(result.seconds)} s]\n${rows.join('\n')}\n`;
}

const TABLE_HEAD = '| Case | Work | Measured (target) |\n|---|---|---|';
const FIGURES = /(<!-- figures -->\n)[\s\S]*(<!-- end of figures -->)/;

function tableRowsOf(result: Result): string {
  const heading = `\`${result.name}\`: ${result.title}`;
  return rowsOf(result)
    .map(([label, text], index) => `| ${index === 0 ? heading : ''} | ${label} | ${text} |`)
    .join('\n');
}

/** Replaces these cases' rows in a page's table, and keeps the rows of the other cases that are named. */
export function writeTable(path: string, names: readonly string[], results: readonly Result[]): void {
  const page = readFileSync(path, 'utf8');
  const kept = FIGURES.exec(page)?.[0].match(/^\| `.*(\n\| +\|.*)*/gm) ?? [];
  const rows = names.flatMap((name) => {
    const result = results.find((each) => each.name === name);
    return result ? tableRowsOf(result) : (kept.find((old) => old.startsWith(`| \`${name}\``)) ?? []);
  });
  const table = `Measured on ${conditions()}, ${busyness()}.\n\n${TABLE_HEAD}\n${rows.join('\n')}\n`;
  writeFileSync(
    path,
    page.replace(FIGURES, (_, start, end) => `${start}\n${table}\n${end}`),
  );
  spawnSync('npx', ['biome', 'format', '--write', path]);
}
