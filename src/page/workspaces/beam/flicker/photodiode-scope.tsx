import '../../../panels/scope.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { clamp, SECOND } from '../../../../../hardware/common/units.ts';
import type { ScopeCapture } from '../../../../../workers/inspectors/photodiode.ts';
import { bound } from '../../../kit/bound.ts';
import { Choice, Select } from '../../../kit/choices.tsx';
import { formatNumber, formatTime } from '../../../kit/number-format.ts';
import { type Size, useSize } from '../../../kit/use-size.ts';
import { viewChoice } from '../../../state/project.ts';
import { frame } from '../../../state/session/state.ts';
import { speed } from '../../../state/view.ts';
import { startSweeping, sweep, sweepRefreshes } from './captures.ts';

const scale = viewChoice('photodiodeScale', ['linear', 'log']);

const SWEEPS = { 1: '1 refresh', 4: '4 refreshes', 16: '16 refreshes', 128: '128 refreshes' };
const PADDING_PX = 5;
const CLOSEST_MARKS_PX = 24;
const FAINTEST_LIGHT = 0.01;
/** A cursor that crossed the scope in less time would be a blur. */
const QUICKEST_CURSOR_SECONDS = 0.5;

interface LightAxis {
  readonly ticks: readonly number[];
  /** This returns the height of a light on the axis, from 0 to 1. */
  readonly shareOf: (light: number) => number;
}

/** The top is a round value, so that the axis holds still while the peak wavers. */
function axisFor(peak: number, isLog: boolean): LightAxis {
  const power = 10 ** Math.floor(Math.log10(Math.max(peak, isLog ? 10 : 0.1)));
  if (isLog) {
    const top = Math.max(100, 10 * power);
    const shareOf = (light: number): number => Math.log(light / FAINTEST_LIGHT) / Math.log(top / FAINTEST_LIGHT);
    return { ticks: [FAINTEST_LIGHT, 1, top], shareOf };
  }
  const top = power * ([1, 2, 4, 6].find((each) => each * power >= peak) ?? 10);
  return { ticks: [0, top / 2, top], shareOf: (light) => light / top };
}

function PeriodMarks({ shown, size }: { shown: ScopeCapture; size: Size }): JSX.Element | null {
  if (shown.periodNs === null) return null;
  const periodPx = (shown.periodNs / shown.lengthNs) * size.width;
  const every = 2 ** Math.max(0, Math.ceil(Math.log2(CLOSEST_MARKS_PX / periodPx)));
  const gapPx = every * periodPx;
  const marks = Array.from(
    { length: Math.floor(size.width / gapPx + 0.01) + 1 },
    (_, n) => `M${n * gapPx} 0V${size.height}`,
  );
  const name = `${every === 1 ? 'one refresh' : `${every} refreshes`}, ${formatTime(every * shown.periodNs, 4)}`;
  return (
    <>
      <path class="period" d={marks.join('')} />
      <text class="period-name" x={size.width - 5} y={10} text-anchor="end">
        {`marks: ${name}`}
      </text>
    </>
  );
}

function LightCurve({ shown, size }: { shown: ScopeCapture; size: Size }): JSX.Element {
  const { samples } = shown;
  const stepPx = (shown.stepNs / shown.lengthNs) * size.width;
  const { ticks, shareOf } = axisFor(Math.max(...samples), scale.value === 'log');
  const yOf = (light: number): number =>
    size.height - PADDING_PX - clamp(shareOf(light) || 0, 0, 1) * (size.height - 2 * PADDING_PX);
  const points = Array.from(samples, (light, index) => {
    return `${((index + 0.5) * stepPx).toFixed(1)} ${yOf(light).toFixed(1)}`;
  }).join('L');
  return (
    <svg role="img" aria-label={`Light against time, on a ${scale.value} scale`}>
      {ticks.map((tick) => (
        <g key={tick}>
          <path class="level" d={`M0 ${yOf(tick)}H${size.width}`} />
          <text x={-6} y={yOf(tick)} text-anchor="end">
            {formatNumber(tick)}
          </text>
        </g>
      ))}
      <path class="under-light" d={`M0 ${yOf(0)}L${points}V${yOf(0)}`} />
      <path class="light" d={`M${points}`} />
      <PeriodMarks shown={shown} size={size} />
    </svg>
  );
}

function Cursor({ shown, width }: { shown: ScopeCapture; width: number }): JSX.Element | null {
  const latest = frame.value;
  const { lengthNs } = shown;
  if (!latest || (latest.state === 'running' && lengthNs / speed.value < QUICKEST_CURSOR_SECONDS * SECOND)) return null;
  const { nowNs, frameNs } = latest.tubes[0].status;
  // A still picture's light repeats, so the cursor wraps round to the start.
  const roundNs = Math.max(1, Math.floor(lengthNs / frameNs + 0.01)) * frameNs;
  const sinceNs = shown.isStill ? (nowNs - shown.fromNs + roundNs) % roundNs : nowNs - shown.fromNs;
  if (sinceNs < 0 || sinceNs > lengthNs) return null;
  return <div class="scope-cursor" style={{ transform: `translateX(${(sinceNs / lengthNs) * width}px)` }} />;
}

function detailOf(shown: ScopeCapture): string {
  const { point, samples } = shown;
  const peak = Math.max(...samples);
  const where = `at (${point.x}, ${point.y}) for ${formatTime(shown.lengthNs)}`;
  if (!shown.isComplete) return `${where}: measuring.`;
  if (peak < 1e-6) return `${where}: dark. Click a lit part of the tube.`;
  const mean = samples.reduce((sum, light) => sum + light) / samples.length;
  return `${where}: peak ${formatNumber(peak)}, mean ${formatNumber(mean)}. White averages 1.`;
}

export function PhotodiodeScope(): JSX.Element {
  const screen = useRef<HTMLDivElement>(null);
  const size = useSize(screen);
  useEffect(startSweeping, []);
  const shown = size.width > 0 && sweep.value;
  return (
    <div class="photodiode-scope">
      <figure class="scope">
        <figcaption>
          <b>Photodiode</b> {shown && detailOf(shown)}
        </figcaption>
        <div ref={screen} class="scope-screen">
          {shown && shown.samples.length > 0 && <LightCurve shown={shown} size={size} />}
          {shown && <Cursor shown={shown} width={size.width} />}
        </div>
      </figure>
      <div class="photodiode-knobs">
        <Choice label="Scale of light" look="bare" options={{ linear: 'Linear', log: 'Log' }} {...bound(scale)} />
        <Select<typeof sweepRefreshes.value> label="Length of the sweep" options={SWEEPS} {...bound(sweepRefreshes)} />
      </div>
    </div>
  );
}
