import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { VideoMode } from '../../../../../hardware/bus/video-mode.ts';
import { MICROSECOND } from '../../../../../hardware/common/units.ts';
import type { ScopeCapture } from '../../../../../workers/inspectors/photodiode.ts';
import { Icon } from '../../../kit/icon.tsx';
import { NumberField } from '../../../kit/text-field.tsx';
import { sweep } from './captures.ts';
import { photodiodePixel, placePhotodiode } from './photodiode.tsx';

function commandOf({ point, probeFromNs, lengthNs, stepNs }: ScopeCapture): JSX.Element[] {
  const times = [`--from ${probeFromNs}ns`, `--to ${probeFromNs + lengthNs}ns`, `--step ${stepNs}ns`];
  const parts = ['flyback probe FILE', `--point ${point.x},${point.y}`, ...times];
  return parts.map((part) => <span key={part}>{`${part} `}</span>);
}

/** The columns are those of `flyback probe --format csv`. */
function csvOf({ samples, probeFromNs, stepNs }: ScopeCapture): string {
  const rows = Array.from(samples, (light, index) => `${(probeFromNs + index * stepNs) / MICROSECOND},${light}\n`);
  return `timeUs,light\n${rows.join('')}`;
}

function Samples(): JSX.Element | null {
  const complete = useRef<ScopeCapture | null>(null);
  if (sweep.value?.isComplete) complete.current = sweep.value;
  const shown = complete.current;
  if (!shown) return null;
  return (
    <>
      <a class="button" download="photodiode.csv" href={`data:text/csv,${encodeURIComponent(csvOf(shown))}`}>
        <Icon name="download" /> Save the samples as CSV
      </a>
      <p class="hint">
        With this project saved as FILE, the command gives these samples too, once the phosphor has settled.
      </p>
      <code class="readout-sum probe-command">{commandOf(shown)}</code>
    </>
  );
}

export function PhotodiodeControls({ mode }: { mode: VideoMode }): JSX.Element {
  const pixel = photodiodePixel(mode);
  const field = (axis: 'x' | 'y', size: number): JSX.Element => (
    <NumberField
      label={`Photodiode ${axis}`}
      value={pixel[axis]}
      onChange={(value) => {
        if (value < 0 || value > size - 1) return `The screen runs from 0 to ${size - 1}.`;
        placePhotodiode({ ...pixel, [axis]: value });
        return null;
      }}
    />
  );
  return (
    <>
      <p class="hint">Click or drag on the tube to move it.</p>
      <div class="pair">
        {field('x', mode.width)}
        {field('y', mode.height)}
      </div>
      <Samples />
    </>
  );
}
