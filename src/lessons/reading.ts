/** Fills in a lesson's texts, and judges its conditions, from two readings of the machine. */
import { formatNumber } from '../panels/kit/figures.ts';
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

export function holds({ fact, is, isNot, atLeast, atMost, near }: Condition, readings: Readings): boolean {
  const value = factOf(fact, readings);
  if (value === null || value === undefined) return false;
  if (value === isNot || (is !== undefined && value !== is)) return false;
  if (typeof value === 'string') return true;
  const target = typeof near === 'string' ? Number(factOf(near, readings)) : near;
  const isNear = target === undefined || Math.abs(value - target) <= NEARNESS * Math.abs(target);
  return isNear && value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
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

/** Every fact that a step needs. */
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
