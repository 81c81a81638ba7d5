import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type FlickerScene, MARGIN_HZ, visibilityAt } from '../../../../../hardware/instruments/flicker.ts';
import type { FlickerReading } from '../../../../../workers/inspectors/flicker.ts';
import { formatNumber, formatRate, formatShare } from '../../../kit/number-format.ts';
import { Plot } from '../../../kit/plot.tsx';
import { Readout } from '../../../kit/sections.tsx';

const VERDICTS = { steady: 'Steady', marginal: 'Marginal', flickers: 'Flickers' };
const VISIBILITY = { min: 0.01, max: 200, isLog: true, ticks: [0.01, 0.1, 1, 10, 100] };
const CURVE_POINTS = 80;

/** The curve ends where it leaves the plot, which would otherwise clamp it to the bottom edge. */
function curveOf(scene: FlickerScene, fastestHz: number): [number, number][] {
  const points = Array.from({ length: CURVE_POINTS + 1 }, (_, index): [number, number] => {
    const rateHz = Math.max(1, (index * fastestHz) / CURVE_POINTS);
    return [rateHz, visibilityAt(scene, rateHz)];
  });
  return points.slice(0, points.findLastIndex(([, visibility]) => visibility > VISIBILITY.min) + 2);
}

function VisibilityPlot({ reading }: { reading: FlickerReading }): JSX.Element {
  const { scene, fusionHz, visibility, verdict } = reading;
  const fastestHz = Math.max(scene.refreshHz, fusionHz + MARGIN_HZ) > 120.5 ? 240 : 120;
  const curve = useMemo(() => curveOf(scene, fastestHz), [JSON.stringify({ ...scene, refreshHz: 0 }), fastestHz]);
  const rates = [0, 1, 2, 3, 4, 5, 6].map((step) => (step * fastestHz) / 6);
  return (
    <Plot
      label={`Visibility of flicker against refresh rate. At ${formatRate(scene.refreshHz)} it is ${formatNumber(visibility, 2)}; above 1 it is seen.`}
      x={{ min: 0, max: fastestHz, ticks: rates, format: (rate) => (rate === fastestHz ? `${rate} Hz` : `${rate}`) }}
      y={{ ...VISIBILITY, title: 'Visibility of the flicker' }}
      height={10.6}
    >
      {({ x, y, path }) => (
        <>
          {fusionHz > 0 && (
            <path
              class="zone"
              d={`M${x(fusionHz - MARGIN_HZ)} ${y(VISIBILITY.max)}H${x(fusionHz + MARGIN_HZ)}V${y(VISIBILITY.min)}H${x(fusionHz - MARGIN_HZ)}`}
            />
          )}
          <path class="guide" d={`M${x(0)} ${y(1)}H${x(fastestHz)}`} />
          <text x={x(fastestHz) - 3} y={y(1) - 5} text-anchor="end">
            seen
          </text>
          <text x={x(fastestHz) - 3} y={y(1) + 12} text-anchor="end">
            not seen
          </text>
          <path class="curve second" d={path(curve)} />
          <circle class={`dot ${verdict}`} cx={x(scene.refreshHz)} cy={y(visibility)} r={5.5} />
        </>
      )}
    </Plot>
  );
}

export function FlickerMeter({ reading }: { reading: FlickerReading }): JSX.Element {
  const { verdict, fusionHz, twitterHz } = reading;
  return (
    <div class="flicker-meter">
      <div class="flicker-verdict">
        <strong class={verdict}>{VERDICTS[verdict]}</strong>
        <span>
          {fusionHz > 0 ? 'fuses at about ' : 'too dark to flicker'}
          {fusionHz > 0 && <b>{formatRate(Math.round(fusionHz))}</b>}
        </span>
      </div>
      {twitterHz !== null && <p class="flicker-twitter">Thin lines twitter at {formatRate(twitterHz)}.</p>}
      <VisibilityPlot reading={reading} />
      <p class="hint">An estimate for this picture, by the elaTCSF model. Within the shaded band it may be wrong.</p>
    </div>
  );
}

export function MeterWorking({ reading }: { reading: FlickerReading }): JSX.Element {
  const { scene, meanLuminance, ripple, visibility } = reading;
  const white = scene.viewing.luminance;
  const mean = `${formatNumber(meanLuminance)} cd/m²`;
  const times = visibility < 0.001 ? 'under 0.001' : formatNumber(visibility, 2);
  return (
    <>
      <Readout
        label="Mean luminance"
        value={mean}
        calculation={`${formatShare(meanLuminance / white)} of white × ${formatNumber(white)} cd/m² = ${mean}`}
      />
      <Readout
        label="Ripple"
        value={formatShare(ripple)}
        calculation={`The light’s amplitude at ${formatRate(scene.refreshHz)}, over its mean. For one time constant τ it is 2 / √(1 + (2πfτ)²).`}
      />
      <Readout
        label="Visibility"
        value={times}
        calculation={
          visibility < 0.001
            ? 'The ripple, over the least that is seen at this rate.'
            : `ripple / least ripple seen = ${formatShare(ripple)} / ${formatShare(ripple / visibility)} = ${times}`
        }
      />
    </>
  );
}
