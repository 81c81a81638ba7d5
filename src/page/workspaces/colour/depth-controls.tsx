import type { JSX } from 'preact';
import { memoryCalculations } from '../../../../hardware/instruments/memory-calculations.ts';
import { DIRECT_BITS } from '../../../../hardware/memory/lookup-table.ts';
import { PLANE_COUNTS } from '../../../../hardware/settings.ts';
import { Choice, Switch } from '../../kit/choices.tsx';
import { Section } from '../../kit/sections.tsx';
import { Slider } from '../../kit/slider.tsx';
import { setSettings, settings } from '../../state/session/settings.ts';
import { counted, isDirect, pinned, pinSettings } from './state.ts';
import { DITHER_TITLES } from './titles.ts';

/** The planes get new meanings when their number changes, so none stays hidden, locked or shown alone. */
function choosePlanes(position: number): void {
  setSettings({
    planes: PLANE_COUNTS[position],
    hiddenPlanes: undefined,
    protectedPlanes: undefined,
    soloPlane: undefined,
  });
}

function choosePin(isPinned: boolean): void {
  if (isPinned) pinSettings();
  else pinned.value = null;
}

export function DepthControls(): JSX.Element {
  const { planes, lutBits, dither } = settings.value;
  const { simultaneousColors, paletteColors } = memoryCalculations({ width: 1, height: 1, planes, lutBits });
  const isCapped = simultaneousColors.value < 2 ** planes;
  return (
    <Section>
      <Slider
        label="Planes"
        hint={`${simultaneousColors.answer} colours at once${isCapped ? ': all that this table can make' : ''}`}
        min={0}
        max={PLANE_COUNTS.length - 1}
        value={PLANE_COUNTS.indexOf(planes)}
        format={(position) => `${PLANE_COUNTS[position]}${isDirect.value ? ', direct colour' : ''}`}
        onChange={choosePlanes}
      />
      <Slider
        label="Table width"
        hint={
          isDirect.value
            ? `No table: the planes drive the guns, ${DIRECT_BITS[planes].join('-')}`
            : `${paletteColors.answer} colours to choose from`
        }
        min={1}
        max={8}
        value={lutBits}
        disabled={isDirect.value}
        format={(bits) => (isDirect.value ? 'none' : `${counted(bits, 'bit')} a gun`)}
        onChange={(bits) => setSettings({ lutBits: bits })}
      />
      <Choice
        label="Dither"
        look="bare"
        hint="Dither mixes nearby colours into those between."
        options={DITHER_TITLES}
        value={dither}
        disabled={planes === 24}
        onChange={(chosen) => setSettings({ dither: chosen })}
      />
      <Switch label="Pin this setting, to compare" value={pinned.value !== null} onChange={choosePin} />
    </Section>
  );
}
