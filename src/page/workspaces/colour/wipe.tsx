import './wipe.css';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { scanLinesOf } from '../../../../hardware/bus/video-mode.ts';
import { DIRECT_BITS } from '../../../../hardware/memory/lookup-table.ts';
import type { Settings } from '../../../../hardware/settings.ts';
import type { MachineDescription } from '../../../../workers/protocol/machine-description.ts';
import { useSize } from '../../kit/use-size.ts';
import { GlassView } from '../../screen/glass-view.tsx';
import { machines } from '../../state/session/state.ts';
import { counted, wipe } from './state.ts';
import { DITHER_TITLES, PRESET_TITLES } from './titles.ts';

function titleOf({ planes, lutBits, dither, palette }: Settings): string {
  const table = [`${counted(lutBits, 'bit')} a gun`, typeof palette === 'string' && PRESET_TITLES[palette]];
  const parts = [counted(planes, 'plane'), ...(planes in DIRECT_BITS ? ['direct'] : table)];
  return [...parts, dither !== 'none' && planes < 24 && DITHER_TITLES[dither]].filter(Boolean).join(' · ');
}

function PinnedGlass({ mode, settings }: MachineDescription): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const { width, height, pixelRatio } = useSize(element);
  const shape = {
    width: Math.round(width * pixelRatio),
    height: Math.round(height * pixelRatio),
    scanLines: scanLinesOf(mode),
    hasMask: settings.phosphor === 'P22',
  };
  return (
    <div ref={element} class="wipe-pinned">
      {width > 0 && <GlassView machine={1} shape={shape} />}
      <span class="wipe-title">Pinned: {titleOf(settings)}</span>
    </div>
  );
}

/** Without this, the tube under the handle would take the handle's events for pointing. */
const stopPropagation = (event: Event): void => event.stopPropagation();

/** Shows the pinned machine's picture over the left part of the live one's. */
export function Wipe(): JSX.Element | null {
  const [live, pin] = machines.value;
  if (!pin) return null;
  return (
    <div class="wipe" style={{ '--wipe': `${100 * wipe.value}%` }}>
      <div class="wipe-live">
        <span class="wipe-title">{titleOf(live.settings)}</span>
      </div>
      <PinnedGlass {...pin} />
      <input
        type="range"
        aria-label="Wipe"
        min={0}
        max={200}
        value={200 * wipe.value}
        aria-valuetext={`${Math.round(100 * wipe.value)} % pinned`}
        onPointerDown={stopPropagation}
        onKeyDown={(event) => /^(Arrow|Enter)/.test(event.key) && stopPropagation(event)}
        onInput={(event) => {
          wipe.value = event.currentTarget.valueAsNumber / 200;
        }}
      />
    </div>
  );
}
