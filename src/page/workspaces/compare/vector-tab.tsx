import type { JSX } from 'preact';
import { refreshHz } from '../../../../hardware/bus/video-mode.ts';
import { MICROSECOND } from '../../../../hardware/common/units.ts';
import { PHOSPHOR_NAMES } from '../../../../hardware/crt/phosphors.ts';
import { MAX_REFRESH_HZ } from '../../../../hardware/video/modes.ts';
import { VECTOR_PRESETS, vectorSpeedsOf } from '../../../../hardware/video/vector-speeds.ts';
import { Select } from '../../kit/choices.tsx';
import { formatRate, formatTime } from '../../kit/number-format.ts';
import { More, Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { ModeSelect } from '../../panels/mode-select.tsx';
import { AidChips, ObserverChoice } from '../../panels/view-controls.tsx';
import { setSettings, settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';

type PresetName = keyof typeof VECTOR_PRESETS;

const PRESET_TITLES = Object.fromEntries(
  Object.entries(VECTOR_PRESETS).map(([name, { title }]) => [name, title]),
) as Record<PresetName, string>;
const PHOSPHORS = Object.fromEntries(PHOSPHOR_NAMES.map((name) => [name, name])) as Record<
  (typeof PHOSPHOR_NAMES)[number],
  string
>;

const TIMES = [
  { key: 'vectorWriteUs', speed: 'writeUs', label: 'Writing, across the screen', min: 1, max: 100_000 },
  { key: 'vectorMoveUs', speed: 'moveUs', label: 'A dark move, across it', min: 0.1, max: 100_000 },
  { key: 'vectorSettleUs', speed: 'settleUs', label: 'Settling after a move', min: 0.01, max: 1000 },
  { key: 'vectorDwellUs', speed: 'dwellUs', label: 'Dwell on a point or a corner', min: 0.01, max: 1000 },
] as const;

const PRESETS_OWN_TIMES = Object.fromEntries(TIMES.map(({ key }) => [key, undefined]));

export function VectorTab(): JSX.Element {
  const now = settings.value;
  const speeds = vectorSpeedsOf(now);
  const mode = machines.value[0]?.mode;
  return (
    <>
      <Section>
        <div class="pair">
          <Select
            label="Machine"
            options={PRESET_TITLES}
            value={now.vectorPreset}
            onChange={(vectorPreset) => setSettings({ vectorPreset, ...PRESETS_OWN_TIMES })}
          />
          <Select
            label="Fills are"
            options={{ hatch: 'Hatched', outline: 'Outlined' }}
            value={now.vectorFill}
            onChange={(vectorFill) => setSettings({ vectorFill })}
          />
        </div>
        {TIMES.map(({ key, speed, label, min, max }) => (
          <Slider
            key={key}
            label={label}
            step="log"
            min={min}
            max={max}
            value={speeds[speed]}
            format={(value) => formatTime(value * MICROSECOND)}
            onChange={(value) => setSettings({ [key]: value })}
          />
        ))}
      </Section>
      <More>
        <ObserverChoice />
        <AidChips />
        <Slider
          label="Refresh rate"
          hint="The raster’s rate, and the fastest that the list is repeated."
          min={10}
          max={MAX_REFRESH_HZ}
          value={now.refresh ?? (mode ? refreshHz(mode) : 60)}
          format={formatRate}
          onChange={(refresh) => setSettings({ refresh })}
        />
        <Select
          label="Phosphor"
          hint="Of both tubes. A slow one hides a slow refresh."
          options={PHOSPHORS}
          value={now.phosphor}
          onChange={(phosphor) => setSettings({ phosphor })}
        />
        <ModeSelect hint="The raster’s pixels, and the coordinates of both." />
      </More>
    </>
  );
}
