// A test card: every hue from dark to light, over ramps of red, green, blue and grey whose steps can be counted.

import { blankPicture, type Picture } from '../../../hardware/common/picture.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Size } from '../shrink.ts';

const HUE_FIELD_SHARE = 0.56;
const RAMP_GUNS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];

export function ramps({ width, height }: Size): Picture {
  const picture = blankPicture(width, height);
  picture.rgba.fill(255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      for (let gun = 0; gun < 3; gun++) {
        picture.rgba[4 * (row * width + column) + gun] =
          255 * drive(gun, column / Math.max(1, width - 1), row / height);
      }
    }
  }
  return picture;
}

/** How hard a gun is driven. `across`, `down` and the result run from 0 to 1. */
function drive(gun: number, across: number, down: number): number {
  if (down >= HUE_FIELD_SHARE) {
    const ramp = Math.floor(((down - HUE_FIELD_SHARE) / (1 - HUE_FIELD_SHARE)) * RAMP_GUNS.length);
    return across * RAMP_GUNS[ramp][gun];
  }
  const pure = clamp(0.5 + Math.cos(2 * Math.PI * (across - gun / 3)), 0, 1);
  const lightness = 1 - down / HUE_FIELD_SHARE;
  return lightness + (pure - 0.5) * 2 * Math.min(lightness, 1 - lightness);
}
