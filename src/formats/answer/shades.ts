// What Wu's line adds to an answer: a second, dimmer pixel at each step, and the light of each.
import { inFrame } from '../../../hardware/rasterizer/steps/line-frame.ts';
import type { Shade } from '../../../hardware/rasterizer/steps/real-line.ts';
import { samePoint } from '../../../hardware/rasterizer/steps/step.ts';
import type { RealLineTrace } from '../../../hardware/rasterizer/steps/trace.ts';
import { agrees, type Mismatch } from './match.ts';
import { pixelOf, type Reading, type Row } from './reading.ts';

function stepOf({ frame }: RealLineTrace, row: Row): number {
  return (inFrame(frame, pixelOf(row))[0] - frame.u0) * frame.su;
}

function shadeOf(line: RealLineTrace, row: Row): Shade | undefined {
  return line.steps[stepOf(line, row) - 1]?.shades?.find(({ pixel }) => samePoint(pixel, pixelOf(row)));
}

/** Leaves one row for each step, where the answer lists both pixels of a pair. */
export function withoutPartners(line: RealLineTrace, reading: Reading): Reading {
  const { rows } = reading;
  const isPartner = (row: Row, at: number): boolean => {
    const step = stepOf(line, row);
    const isDimmer = step === 0 ? row.light?.value === 0 : shadeOf(line, row) !== undefined;
    const isPaired = [rows[at - 1], rows[at + 1]].some((other) => other && stepOf(line, other) === step);
    return isDimmer && isPaired && !samePoint(line.pixels[step], pixelOf(row));
  };
  const kept = rows.filter((row, at) => !isPartner(row, at));
  return kept.length > 0 ? { ...reading, rows: kept } : reading;
}

/** A light may be written as a share or as a percentage. */
export function firstWrongLight(line: RealLineTrace, { rows }: Reading): Mismatch | undefined {
  const full = rows.some(({ light }) => light && light.value > 1) ? 100 : 1;
  for (const row of rows) {
    const shade = shadeOf(line, row);
    if (!row.light || !shade) continue;
    const due = full * shade.intensity;
    const isRight = agrees(row.light, due) || (full === 100 && row.light.value === Math.round(due));
    if (!isRight) return { step: stepOf(line, row), row, what: 'light', due };
  }
  return undefined;
}
