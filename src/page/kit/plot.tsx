import './plot.css';
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../../hardware/common/units.ts';
import { formatNumber } from './number-format.ts';
import { useSize } from './use-size.ts';

interface Axis {
  readonly min: number;
  readonly max: number;
  readonly isLog?: boolean;
  readonly title?: string;
  /** By default the ticks are at round values. */
  readonly ticks?: readonly number[];
  readonly format?: (value: number) => string;
}

/** Scales convert values to the plot's own pixels, clamped to its frame. */
interface Scales {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  /** Returns SVG path data through the points. */
  readonly path: (points: readonly (readonly [number, number])[]) => string;
}

interface PlotProps {
  /** The label describes the plot to a screen reader. */
  readonly label: string;
  readonly x: Axis;
  readonly y: Axis;
  /** The height is in rem. Without it the plot fills its parent. */
  readonly height?: number;
  /** This returns the SVG elements to draw. The classes `curve`, `second`, `guide`, `zone` and `dot` style them. */
  readonly children: (scales: Scales) => ComponentChildren;
}

function ticksOf({ min, max, isLog, ticks }: Axis, most: number): readonly number[] {
  if (ticks) return ticks;
  if (!(max > min)) return [];
  const [low, high] = isLog ? [Math.log10(min), Math.log10(max)] : [min, max];
  const rough = (high - low) / Math.max(1, most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = isLog ? Math.ceil(rough) : power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const values = Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, n) => (first + n) * step);
  return isLog ? values.map((exponent) => 10 ** exponent) : values;
}

function scaleOf({ min, max, isLog }: Axis, from: number, to: number): (value: number) => number {
  const shareOf = (value: number): number =>
    isLog ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return (value) => Math.round(10 * (from + (to - from) * clamp(shareOf(value) || 0, 0, 1))) / 10;
}

export function Plot({ label, x: across, y: up, height, children }: PlotProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const [left, right] = [38, size.width - 12];
  const [top, bottom] = [up.title ? 22 : 8, size.height - (across.title ? 33 : 18)];
  const [x, y] = [scaleOf(across, left, right), scaleOf(up, bottom, top)];
  const path: Scales['path'] = (points) =>
    points.map(([a, b], index) => `${index ? 'L' : 'M'}${x(a)} ${y(b)}`).join('');
  return (
    <div ref={box} class="plot" style={{ height: height ? `${height}rem` : '100%' }}>
      {size.width > 0 && (
        <svg role="img" aria-label={label} width={size.width} height={size.height}>
          {ticksOf(across, (right - left) / 50).map((tick) => (
            <g key={tick}>
              <path class="grid" d={`M${x(tick)} ${top}V${bottom}`} />
              <text x={x(tick)} y={bottom + 14} text-anchor="middle">
                {(across.format ?? formatNumber)(tick)}
              </text>
            </g>
          ))}
          {ticksOf(up, (bottom - top) / 20).map((tick) => (
            <g key={tick}>
              <path class="grid" d={`M${left} ${y(tick)}H${right}`} />
              <text x={left - 6} y={y(tick) + 3.5} text-anchor="end">
                {(up.format ?? formatNumber)(tick)}
              </text>
            </g>
          ))}
          <text x={0} y={11}>
            {up.title}
          </text>
          <text x={right} y={size.height - 4} text-anchor="end">
            {across.title}
          </text>
          {children({ x, y, path })}
        </svg>
      )}
    </div>
  );
}
