import type { Dither } from '../../../../hardware/memory/colour-mappers.ts';
import type { PresetName } from '../../../../hardware/memory/palettes.ts';

export const DITHER_TITLES: Readonly<Record<Dither, string>> = {
  none: 'No dither',
  ordered: 'Ordered',
  'floyd-steinberg': 'Floyd–Steinberg',
};

export const PRESET_TITLES: Readonly<Record<PresetName, string>> = {
  grey: 'Grey',
  cga: 'CGA',
  ega: 'EGA',
  vga: 'VGA',
  '3-3-2': '3-3-2',
};
