/**
 * Paints segments with the Gaussian spot. This is the plain twin of spot-kernels.as.ts, and spot-segments.ts gives the
 * fields of a segment. As in README.md, x is the distance along a stroke of length L, and y the distance to its side,
 * here in units of σ. With g(y) = e^(−y²/2) and the normal distribution Φ(x) = ½ (1 + erf(x / √2)), a texel receives
 *
 *    from a dot:   peak · g(x) · g(y), where x and y may be taken along the film's axes
 *    from a line:  peak · g(y) · (Φ(x) − Φ(x − L))
 */
import type { FilmGrid } from './film-grid.ts';
import { HALF_ERF, PROFILE, SPOT_REACH, STEPS_PER_SIGMA } from './spot.ts';
import { SEGMENT_FIELDS, type SegmentBatch } from './spot-segments.ts';

// The compiler builds a module's own constants into the code, but looks up an import at every use.
const GAUSSIAN = PROFILE;
const STEPS = SPOT_REACH * STEPS_PER_SIGMA;
/** Φ, from `STEPS` before the spot's centre to as many after it. */
const NORMAL = Float32Array.from({ length: 2 * STEPS + 1 }, (_, index) => {
  return 0.5 + Math.sign(index - STEPS) * HALF_ERF[Math.abs(index - STEPS)];
});
/** A line that rises by fewer texels than this is level, and fills every row of its box. */
const LEVEL = 1e-6;

/** These two take distances in steps of their tables. */
const gaussian = (steps: number): number => GAUSSIAN[(Math.abs(steps) + 0.5) | 0];

function normal(steps: number): number {
  const index = (steps + (STEPS + 0.5)) | 0;
  return index >>> 0 <= 2 * STEPS ? NORMAL[index] : index < 0 ? 0 : 1;
}

/** Adds the light of a batch to one, two or three planes. */
export function paintSegments(batch: SegmentBatch, planes: readonly Float32Array[], grid: FilmGrid): void {
  for (let at = 0; at < SEGMENT_FIELDS * batch.length; at += SEGMENT_FIELDS) {
    if (batch.fields[at + 4] === 0) paintDot(batch.fields, at, planes, grid);
    else paintLine(batch.fields, at, planes, grid);
  }
}

function deposit(
  fields: Float64Array,
  at: number,
  planes: readonly Float32Array[],
  texel: number,
  share: number,
): void {
  planes[0][texel] += share * fields[at + 10];
  if (planes.length > 1) planes[1][texel] += share * fields[at + 11];
  if (planes.length > 2) planes[2][texel] += share * fields[at + 12];
}

function paintDot(fields: Float64Array, at: number, planes: readonly Float32Array[], grid: FilmGrid): void {
  const stepsPerTexel = STEPS_PER_SIGMA / grid.sigma;
  for (let row = fields[at + 8] | 0; row <= fields[at + 9]; row++) {
    const rowShare = gaussian((row - fields[at + 1]) * stepsPerTexel);
    for (let column = fields[at + 6] | 0; column <= fields[at + 7]; column++) {
      const share = rowShare * gaussian((column - fields[at]) * stepsPerTexel);
      deposit(fields, at, planes, row * grid.width + column, share);
    }
  }
}

function paintLine(fields: Float64Array, at: number, planes: readonly Float32Array[], grid: FilmGrid): void {
  const x = fields[at];
  const dx = fields[at + 2];
  const dy = fields[at + 3];
  const length = fields[at + 4];
  const stepsPerTexel = STEPS_PER_SIGMA / grid.sigma;
  const cosine = (stepsPerTexel * dx) / length;
  const sine = (stepsPerTexel * dy) / length;
  const end = stepsPerTexel * length;
  // In each row the light lies within `halfWidth` of the place where the line crosses that row.
  const isLevel = Math.abs(dy) < LEVEL;
  const columnsPerRow = isLevel ? 0 : dx / dy;
  const halfWidth = isLevel ? Infinity : (fields[at + 5] * length) / Math.abs(dy);
  for (let row = fields[at + 8] | 0; row <= fields[at + 9]; row++) {
    const down = row - fields[at + 1];
    const crossing = x + down * columnsPerRow;
    const first = Math.max(fields[at + 6], Math.floor(crossing - halfWidth) + 1);
    const last = Math.min(fields[at + 7], crossing + halfWidth);
    if (first > last) continue;
    for (let column = first | 0; column <= last; column++) {
      const along = (column - x) * cosine + down * sine;
      const lengthwise = along > STEPS && along < end - STEPS ? 1 : normal(along) - normal(along - end);
      const share = lengthwise * gaussian((column - x) * sine - down * cosine);
      deposit(fields, at, planes, row * grid.width + column, share);
    }
  }
}
