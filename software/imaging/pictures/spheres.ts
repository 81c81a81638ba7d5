// Three glossy balls on a polished floor. Smooth shading in three hues makes them compete for the table's entries.

import type { Picture } from '../../../hardware/common/picture.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Size } from '../shrink.ts';
import { coverage, type Light, paint } from './light.ts';

/** Far to near. Each stands on the floor at `foot`. */
const BALLS = [
  { x: -0.36, foot: 0.37, radius: 0.17, colour: 0x12b5c9 },
  { x: 0.39, foot: 0.33, radius: 0.15, colour: 0xffb81f },
  { x: 0.0, foot: 0.24, radius: 0.235, colour: 0xf0303f },
];
type Ball = (typeof BALLS)[number];

/** Unit vectors: toward the lamp, and half way between that and the viewer. */
const LAMP = [-0.48, 0.64, 0.6];
const HALF_WAY = [-0.268, 0.358, 0.894];

export function spheres(size: Size, aspect: number): Picture {
  const pixel = 1 / size.height;
  return paint(size, aspect, (light, x, y) => {
    studio(light, x, y);
    for (const ball of BALLS) {
      const below = ball.foot - y;
      if (below > 0) shade(light, ball, x, ball.foot + below, pixel + 0.1 * below, 0.22 / (1 + (below / 0.07) ** 2));
      light.scale(1 - shadow(ball, x, y));
    }
    for (const ball of BALLS) shade(light, ball, x, y, pixel, 1);
  });
}

function studio(light: Light, x: number, y: number): void {
  light.set(0x04050c);
  light.add(0x4a5fa8, 0.85 / (1 + (x * x + 1.6 * (y - 0.62) ** 2) / 0.16) ** 2);
  light.add(0x8f86a8, 0.55 / (1 + (x * x + 14 * (y - 0.27) ** 2) / 0.36) ** 2);
}

function shadow({ x: centre, foot, radius }: Ball, x: number, y: number): number {
  const across = (x - centre) / radius - 0.2;
  const along = (5 * (y - foot)) / radius - 0.3;
  const spread = across * across + along * along;
  return 0.93 / (1 + spread * spread);
}

/** Phong's model, with a cool light from behind on the rim. */
function shade(light: Light, ball: Ball, x: number, y: number, blur: number, opacity: number): void {
  const right = (x - ball.x) / ball.radius;
  const up = (y - ball.foot) / ball.radius - 1;
  const fromCentre = Math.sqrt(right * right + up * up);
  const share = opacity * coverage((1 - fromCentre) * ball.radius, blur);
  if (share === 0) return;
  const out = Math.sqrt(Math.max(0, 1 - fromCentre * fromCentre));
  const diffuse = clamp((right * LAMP[0] + up * LAMP[1] + out * LAMP[2] + 0.15) / 1.15, 0, 1);
  const gloss = clamp(right * HALF_WAY[0] + up * HALF_WAY[1] + out * HALF_WAY[2], 0, 1);
  light.scale(1 - share);
  light.add(ball.colour, share * (0.012 + 0.95 * diffuse * diffuse + 0.04 * Math.max(0, -up) ** 2));
  light.add(0xfff4e6, share * (0.9 * gloss ** 160 + 0.1 * gloss ** 18));
  light.add(0x7f9cff, share * 0.55 * (1 - out) ** 3 * clamp(0.35 + 0.6 * right + 0.3 * up, 0, 1));
}
