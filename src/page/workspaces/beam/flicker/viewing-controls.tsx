import type { JSX } from 'preact';
import type { Viewing } from '../../../../../hardware/common/viewing-conditions.ts';
import { fieldOf } from '../../../../../hardware/instruments/flicker.ts';
import { formatNumber } from '../../../kit/number-format.ts';
import { Readout } from '../../../kit/sections.tsx';
import { Slider } from '../../../kit/slider.tsx';
import { setSettings, settings } from '../../../state/session/settings.ts';

const CONTROLS = [
  {
    name: 'luminance',
    label: 'Luminance of white',
    hint: 'The eye is quicker in brighter light.',
    unit: ' cd/m²',
    range: { min: 1, max: 1000, step: 'log' },
  },
  {
    name: 'screenInches',
    label: 'Screen size',
    hint: 'The diagonal. A larger area flickers more.',
    unit: ' in',
    range: { min: 5, max: 100, step: 'log' },
  },
  {
    name: 'viewingDistanceCm',
    label: 'Viewing distance',
    hint: 'Sitting back makes the screen smaller.',
    unit: ' cm',
    range: { min: 20, max: 1000, step: 'log' },
  },
  {
    name: 'lookAsideDegrees',
    label: 'Looking aside',
    hint: 'The edge of vision is quicker, but less sensitive.',
    unit: '°',
    range: { min: 0, max: 90, step: 1 },
  },
] as const satisfies readonly { name: keyof Viewing; [more: string]: unknown }[];

export function ViewingControls({ aspect }: { aspect: number }): JSX.Element {
  const { widthDegrees, heightDegrees } = fieldOf({ aspect, viewing: settings.value });
  return (
    <>
      {CONTROLS.map(({ name, label, hint, unit, range }) => (
        <Slider
          key={name}
          label={label}
          hint={hint}
          {...range}
          value={settings.value[name]}
          format={(value) => formatNumber(value) + unit}
          onChange={(value) => setSettings({ [name]: value })}
        />
      ))}
      <Readout label="The screen fills" value={`${formatNumber(widthDegrees)}° × ${formatNumber(heightDegrees)}°`} />
    </>
  );
}
