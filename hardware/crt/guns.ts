import { blueOf, greenOf, LIGHT_OF_LEVEL, luminanceOf, redOf } from '../common/colour.ts';
import type { Rgb } from '../common/units.ts';
import type { Phosphor } from './phosphor.ts';

/** The drive d: how hard a colour excites a layer, from 0 to 1. A one-gun tube shows a colour by its luminance. */
export function driveOf(phosphor: Phosphor, colour: Rgb, layer: number): number {
  if (phosphor.guns === 1) return luminanceOf(colour);
  return LIGHT_OF_LEVEL[layer === 0 ? redOf(colour) : layer === 1 ? greenOf(colour) : blueOf(colour)];
}
