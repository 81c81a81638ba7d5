import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import type { LoadPoint } from '../../../../workers/inspectors/compare.ts';
import { Switch } from '../../kit/choices.tsx';
import { formatCount } from '../../kit/number-format.ts';
import { Plot } from '../../kit/plot.tsx';
import { Note, Section } from '../../kit/sections.tsx';
import { Dial, dialTitle } from '../../panels/input-devices.tsx';
import { program } from '../../state/project.ts';
import { useInspection } from '../../state/session/inspection.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { machines, status, throttledFrame } from '../../state/session/state.ts';
import { isStorage, RASTER, VECTOR } from './side.tsx';
import { useLoadCurves } from './use-load-curve.ts';

const strokes = computed(() => {
  const beam = status.value?.beam;
  return (beam?.kind === 'vector' && beam.lastPass?.strokes) || 0;
});
/** Rates are rounded to a tenth of a hertz, so that the plot is drawn again only when it would look different. */
const rates = [VECTOR, RASTER].map((machine) =>
  computed(() => Math.round(10 * (throttledFrame.value?.tubes[machine]?.status.refreshHz ?? 0)) / 10),
);

/** Shows the dial as a complexity control, if the example gives it a title and the program reads it. */
export function Complexity(): JSX.Element | null {
  if (!dialTitle.value || !machines.value[0]?.reads.includes('DIAL')) return null;
  return <Dial label={dialTitle.value} format={() => `${formatCount(strokes.value)} strokes`} />;
}

function LoadPlot(): JSX.Element {
  const { listed, sorted } = useLoadCurves();
  const fusionHz = useInspection('compare', 'flickerOfEach', [], 1000)?.[VECTOR].fusionHz ?? 0;
  const [chosen, other] = settings.value.sortStrokes ? [sorted, listed] : [listed, sorted];
  const [vectorHz, rasterHz] = rates.map((rate) => rate.value);
  const most = Math.max(listed.at(-1)?.strokes ?? 2 * strokes.value, strokes.value, 10);
  const highest = 1.2 * Math.max(rasterHz, vectorHz, fusionHz, 10);
  const vectorPoints = (points: readonly LoadPoint[]): [number, number][] =>
    points.map((point) => [point.strokes, point.vectorHz]);
  return (
    <figure class="load-plot">
      <Plot
        label={`Refresh rate against load. At ${strokes.value} strokes the vector display makes ${vectorHz} Hz and the raster ${rasterHz} Hz.`}
        x={{ min: 0, max: most, title: 'strokes' }}
        y={{ min: 0, max: highest, title: 'refreshes a second' }}
        height={13.5}
      >
        {({ x, y, path }) => (
          <>
            <rect class="zone" x={x(0)} y={y(fusionHz)} width={x(most) - x(0)} height={y(0) - y(fusionHz)} />
            <path class="guide" d={`M${x(0)} ${y(fusionHz)}H${x(most)}`} />
            <path
              class="curve second"
              data-curve="raster"
              d={path(chosen.map((point) => [point.strokes, point.rasterHz]))}
            />
            <path class="curve other" d={path(vectorPoints(other))} />
            <path class="curve" data-curve="vector" d={path(vectorPoints(chosen))} />
            <circle class="dot second" cx={x(strokes.value)} cy={y(rasterHz)} r={5} />
            <circle class="dot" cx={x(strokes.value)} cy={y(vectorHz)} r={5} />
          </>
        )}
      </Plot>
      <figcaption class="legend">
        <span class="second">raster</span>
        <span>vector</span>
        <span class="other">{settings.value.sortStrokes ? 'unsorted' : 'if sorted'}</span>
        <span class="guide">flicker below {formatCount(fusionHz)} Hz</span>
      </figcaption>
      {!machines.value[0]?.reads.includes('DIAL') && (
        <p class="hint">Let the program read DIAL, and the whole curve is measured.</p>
      )}
    </figure>
  );
}

export function LoadTab(): JSX.Element {
  const [vector] = machines.value;
  return (
    <Section>
      <Complexity />
      {vector && isStorage(vector) ? (
        <Note>A storage tube is not refreshed, so no load can make it flicker.</Note>
      ) : (
        <LoadPlot key={program.value} />
      )}
      <Switch
        label="Sort the strokes"
        hint="Draw the nearest one next, to shorten the dark moves."
        value={settings.value.sortStrokes}
        onChange={(sortStrokes) => setSettings({ sortStrokes })}
      />
    </Section>
  );
}
