import type { JSX } from 'preact';
import type { Lane } from '../../../../hardware/bus/activity-log.ts';
import { Choice } from '../../kit/choices.tsx';
import { formatShare, formatTime } from '../../kit/number-format.ts';
import { Readout, Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { useInspection } from '../../state/session/inspection.ts';
import { setSettings, settings } from '../../state/session/settings.ts';
import { Complexity } from './load-tab.tsx';

const ARCHITECTURE_HINTS = {
  host: 'The CPU computes and sends every endpoint for every refresh, in the time that the application leaves it.',
  'display-processor': 'The host sends the list once, and is free. The display refreshes itself.',
  pipeline: 'As with a display processor, and the stages of 3D drawing overlap. See the Pipeline workspace.',
};

const EVERY_MS = 400;

export function ArchitectureTab(): JSX.Element {
  const { architecture, hostLoadMs } = settings.value;
  const shares = useInspection('compare', 'timeline', [], EVERY_MS)?.shares;
  const share = (lane: Lane): string => (shares ? formatShare(shares[lane], 2) : '–');
  return (
    <Section>
      <Choice
        label="Who refreshes the picture"
        hint={ARCHITECTURE_HINTS[architecture]}
        options={{ host: 'Host', 'display-processor': 'Display processor', pipeline: 'Pipeline' }}
        value={architecture}
        onChange={(chosen) => setSettings({ architecture: chosen })}
      />
      <Slider
        label="The application’s own work"
        hint="What the host must compute between two refreshes."
        min={0}
        max={60}
        value={hostLoadMs}
        format={(value) => `${value} ms`}
        onChange={(value) => setSettings({ hostLoadMs: value })}
      />
      <Complexity />
      <Readout label="Host, on the application" value={share('application')} />
      <Readout label="Host, on the picture" value={share('hostDrawing')} />
      <Readout label="Vector beam at work" value={share('display')} />
    </Section>
  );
}

const ROWS: Readonly<Record<string, readonly Lane[]>> = {
  host: ['application', 'hostDrawing'],
  bus: ['bus'],
  display: ['display'],
};

/** Returns an SVG path with a bar for each slice of time, whose height is the share for which the lane was busy. */
function barsOf(shares: Float32Array): string {
  return `M0 1${Array.from(shares, (share, bin) => `V${(1 - share).toFixed(2)}H${bin + 1}`).join('')}V1z`;
}

export function ActivityTimeline(): JSX.Element {
  const timeline = useInspection('compare', 'timeline', [], EVERY_MS);
  return (
    <figure class="scope activity">
      <figcaption class="legend">
        <b>Who is busy</b>
        {timeline && `over ${formatTime(timeline.spanNs)}`}
        <span class="guide">the application</span>
        <span>the picture</span>
      </figcaption>
      <div class="scope-names">
        {Object.keys(ROWS).map((name) => (
          <span key={name} style={{ flex: 1 }}>
            {name}
          </span>
        ))}
      </div>
      <div class="scope-screen">
        {timeline &&
          Object.entries(ROWS).map(([name, lanes]) => (
            <svg
              key={name}
              viewBox={`0 0 ${timeline.lanes.bus.length} 1`}
              preserveAspectRatio="none"
              role="img"
              aria-label={`The ${name} is busy for ${formatShare(
                lanes.reduce((sum, lane) => sum + timeline.shares[lane], 0),
                2,
              )} of the time`}
            >
              {lanes.map((lane) => (
                <path key={lane} class={lane} d={barsOf(timeline.lanes[lane])} />
              ))}
            </svg>
          ))}
      </div>
    </figure>
  );
}
