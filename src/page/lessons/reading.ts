/** Fills in a lesson's texts, and judges its conditions, from two readings of the machine. */
import { formatNumber } from '../kit/number-format.ts';
import { type Facts, formatOf } from './facts.ts';
import type { Condition, Step } from './lesson.ts';

export interface Readings {
  readonly before: Facts;
  readonly now: Facts;
}

const PLACEHOLDER = /\{([\w.]+)\}/g;
const NEARNESS = 0.1;

function split(reference: string): { tense: string; name: string } {
  const [name, tense = 'now'] = reference.split('.').reverse();
  return { tense, name };
}

function factOf(reference: string, { before, now }: Readings): Facts[string] {
  const { tense, name } = split(reference);
  const [earlier, later] = [before[name], now[name]];
  if (tense === 'now' || tense === 'before') return tense === 'now' ? later : earlier;
  if (typeof earlier !== 'number' || typeof later !== 'number') return null;
  return tense === 'change' ? later - earlier : later / earlier;
}

/** Returns the lowest and the highest number that a condition allows. */
function rangeOf(
  { is, atLeast = -Infinity, atMost = Infinity, near }: Condition,
  readings: Readings,
): [number, number] {
  if (typeof is === 'number') return [is, is];
  if (near === undefined) return [atLeast, atMost];
  const target = typeof near === 'string' ? Number(factOf(near, readings)) : near;
  const slack = NEARNESS * Math.abs(target);
  return [Math.max(atLeast, target - slack), Math.min(atMost, target + slack)];
}

export function holds(condition: Condition, readings: Readings): boolean {
  const value = factOf(condition.fact, readings);
  if (value === null || value === undefined || value === condition.isNot) return false;
  if (typeof value === 'string') return value === (condition.is ?? value);
  const [lowest, highest] = rangeOf(condition, readings);
  return value >= lowest && value <= highest;
}

/** Returns whether a fact has gone past the range that is asked for, from one side of it to the other. */
export function isOvershot(condition: Condition, readings: Readings): boolean {
  const start = factOf(condition.fact, { before: readings.before, now: readings.before });
  const value = factOf(condition.fact, readings);
  if (typeof start !== 'number' || typeof value !== 'number') return false;
  const [lowest, highest] = rangeOf(condition, readings);
  return (start < lowest && value > highest) || (start > highest && value < lowest);
}

function write(value: Facts[string], reference: string): string {
  if (typeof value !== 'number') return value ?? '–';
  const { tense, name } = split(reference);
  return tense === 'ratio' ? formatNumber(value, 2) : formatOf(name)(value);
}

export function fill(text: string, readings: Readings, own?: Condition): string {
  return text.replace(PLACEHOLDER, (_, reference: string) => {
    const limit = own?.[reference as keyof Condition];
    return own && limit !== undefined ? write(limit, own.fact) : write(factOf(reference, readings), reference);
  });
}

/** Returns every fact that a step needs. */
export function factsOf({ intro, question, predictions, task, until, outcome }: Step): string[] {
  const conditions = [...until, ...predictions.map(({ when }) => when)];
  const texts = [intro, question, task, outcome, ...predictions.map(({ text }) => text)];
  const references = [
    ...conditions.flatMap(({ fact, near }) => (typeof near === 'string' ? [fact, near] : [fact])),
    ...texts.flatMap((text) => [...text.matchAll(PLACEHOLDER)].map(([, reference]) => reference)),
  ];
  const limits = ['is', 'atLeast', 'atMost', 'near'];
  return [...new Set(references.map((reference) => split(reference).name))].filter((name) => !limits.includes(name));
}
