import type { Operations } from '../../../hardware/drawing/rasterizer/operation-counts.ts';
import { algorithmsOf, type Exercise } from './exercise.ts';
import { inFrame } from './line-frame.ts';
import { operationsOf } from './operations.ts';
import { type Point, pixelKey } from './step.ts';
import { isWalk, pixelAfter, type Trace, trace, type WalkTrace } from './trace.ts';

export interface Comparison {
  readonly algorithm: string;
  /** Only this algorithm lights the `extra` pixels, and only the exercise's own lights the `missing` ones. */
  readonly extra: readonly Point[];
  readonly missing: readonly Point[];
  /** The error is in pixels, and is measured over the pixels of the table. */
  readonly error?: { readonly largest: number; readonly mean: number };
  readonly operations?: Operations;
}

/** Compares every algorithm for the figure with the exercise's own, under the same conventions. */
export function compareAlgorithms(exercise: Exercise): Comparison[] {
  const own = litPixels(trace(exercise));
  return algorithmsOf(exercise.figure).map((algorithm) => {
    const worked = trace({ ...exercise, algorithm });
    const lit = litPixels(worked);
    return {
      algorithm,
      extra: pixelsNotIn(own, lit),
      missing: pixelsNotIn(lit, own),
      error: isWalk(worked) ? errorOf(worked) : undefined,
      operations: operationsOf(worked),
    };
  });
}

export function pixelsNotIn(others: readonly Point[], pixels: readonly Point[]): Point[] {
  const keys = new Set(others.map(pixelKey));
  return pixels.filter((pixel) => !keys.has(pixelKey(pixel)));
}

function litPixels(worked: Trace): readonly Point[] {
  if (worked.kind !== 'real-line' || worked.exercise.algorithm !== 'wu') return worked.pixels;
  const shades = worked.steps.flatMap((step) => step.shades ?? []).filter((shade) => shade.intensity > 0);
  return [worked.frame.from, ...shades.map((shade) => shade.pixel)];
}

function errorOf(worked: WalkTrace): { largest: number; mean: number } {
  const errors = Array.from({ length: worked.steps.length + 1 }, (_, step) => errorAt(worked, step));
  return {
    largest: errors.reduce((a, b) => Math.max(a, b)),
    mean: errors.reduce((a, b) => a + b) / errors.length,
  };
}

/** A line's error is across the stepped axis, and Wu's is that of the centre of its light. A circle's is radial. */
function errorAt(worked: WalkTrace, step: number): number {
  if ('centre' in worked) return distanceFromEllipse(pixelAfter(worked, step), worked.radii);
  if (step === 0) return 0;
  const { frame } = worked;
  const taken = worked.steps[step - 1];
  const v = inFrame(frame, 'shades' in taken ? taken.exact : taken.pixel)[1];
  return Math.abs(v - frame.v0 - (step * frame.sv * frame.dv) / frame.du);
}

/**
 * The point must be in the first quadrant. This bisects for the angle at which the ellipse's normal passes through it.
 */
function distanceFromEllipse([x, y]: Point, [rx, ry]: Point): number {
  if (rx === ry) return Math.abs(Math.hypot(x, y) - rx);
  let [low, high] = [0, Math.PI / 2];
  for (let halving = 0; halving < 40; halving++) {
    const angle = (low + high) / 2;
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const drawsNearer = (ry * sin - y) * ry * cos < (rx * cos - x) * rx * sin;
    if (drawsNearer) low = angle;
    else high = angle;
  }
  return Math.hypot(rx * Math.cos(low) - x, ry * Math.sin(low) - y);
}
