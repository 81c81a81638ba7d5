import type { ShownSize } from '../kit/use-size.ts';

export interface Waveform {
  /** Levels from 0 to 1, each held for an equal time. */
  readonly values: ArrayLike<number>;
  readonly colour: string;
  /** The share of the width that the values cover. After it the level is 0. */
  readonly span?: number;
}

export interface Lane {
  readonly name: string;
  /** Its share of the height, against the others'. */
  readonly weight?: number;
  readonly traces: readonly Waveform[];
}

/** Above and below each lane, in CSS pixels. */
const PADDING_PX = 3;

/** Holds each level for its time. Where several fall on one column, goes to the lowest and the highest of them. */
function tracePath({ values, span = 1 }: Waveform, width: number, yOf: (level: number) => number): Path2D {
  const path = new Path2D();
  const steps = Math.min(values.length, Math.ceil(width * span));
  let before = Number.NaN;
  for (let step = 0; step < steps; step++) {
    const x = (step / steps) * width * span;
    let [lowest, highest] = [1, 0];
    for (
      let at = Math.floor((step * values.length) / steps);
      at < Math.floor(((step + 1) * values.length) / steps);
      at++
    ) {
      [lowest, highest] = [Math.min(lowest, values[at]), Math.max(highest, values[at])];
    }
    if (lowest === before && highest === before) continue;
    const [first, last] = before > (lowest + highest) / 2 ? [highest, lowest] : [lowest, highest];
    if (step > 0) path.lineTo(x, yOf(before));
    path.lineTo(x, yOf(first));
    if (last !== first) path.lineTo(x, yOf(last));
    before = last;
  }
  path.lineTo(width * span, yOf(before));
  if (span < 1) for (const x of [width * span, width]) path.lineTo(x, yOf(0));
  return path;
}

export function drawLanes(canvas: HTMLCanvasElement, size: ShownSize, lanes: readonly Lane[]): void {
  const [width, height] = [size.width, size.height].map((length) => Math.round(length * size.pixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.clearRect(0, 0, width, height);
  // Where the three guns' traces meet they add to white, as the guns do.
  context.globalCompositeOperation = 'lighter';
  context.lineWidth = size.pixelRatio;
  const heightOfWeight = height / lanes.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const padding = PADDING_PX * size.pixelRatio;
  let bottom = 0;
  for (const { weight = 1, traces } of lanes) {
    bottom += weight * heightOfWeight;
    const [zero, swing] = [Math.round(bottom - padding) - 0.5, Math.round(weight * heightOfWeight - 2 * padding)];
    for (const trace of traces) {
      context.strokeStyle = trace.colour;
      context.stroke(tracePath(trace, width, (level) => zero - level * swing));
    }
  }
}
