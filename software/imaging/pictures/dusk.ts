// A sunset over mountains and a lake. Its sky is one wide, slow gradient, which is where banding shows first.

import type { Picture } from '../../../hardware/common/picture.ts';
import { randomAt } from '../../../hardware/common/random.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Size } from '../shrink.ts';
import { coverage, type Light, paint } from './light.ts';

const SHORE = 0.3;
const SUN = { x: 0.13, height: 0.2, radius: 0.062 };
const SKY = [0xffc46b, 0xffa24d, 0xf5704f, 0xc2487a, 0x6e3a94, 0x2b3083, 0x111a52, 0x070d2e];

/** Far to near. Heights are above the shore; `valley` is how steeply a range falls away under the sun. */
const RANGES = [
  { base: 0.075, rough: 0.13, valley: 0.2, crest: 0xb04e78, mist: 0xf28a68 },
  { base: 0.035, rough: 0.11, valley: 0.2, crest: 0x6c3374, mist: 0xcf5f74 },
  { base: -0.005, rough: 0.085, valley: 0.17, crest: 0x30205a, mist: 0x7a3a78 },
  { base: -0.055, rough: 0.05, valley: 0.17, crest: 0x0d0e2c, mist: 0x1f1745 },
];

export function dusk(size: Size, aspect: number): Picture {
  const pixel = 1 / size.height;
  let column = Number.NaN;
  let crests: number[] = [];
  return paint(size, aspect, (light, x, y) => {
    if (x !== column) [column, crests] = [x, RANGES.map((_, range) => crestAt(x, range))];
    if (y >= SHORE) landscape(light, x, y - SHORE, crests, pixel);
    else lake(light, x, SHORE - y, crests, pixel);
  });
}

/** Smooth noise from 0 to 1, with one bump or so in each unit of `x`. */
function noise(x: number, seed: number): number {
  const whole = Math.floor(x);
  const part = x - whole;
  const eased = part * part * (3 - 2 * part);
  return randomAt(seed * 4096 + whole) * (1 - eased) + randomAt(seed * 4096 + whole + 1) * eased;
}

function crestAt(x: number, range: number): number {
  const { base, rough, valley } = RANGES[range];
  let bumps = 0;
  for (let octave = 0; octave < 6; octave++) {
    const ridge = 1 - Math.abs(2 * noise((x + 3) * 3.1 * 2.07 ** octave, 11 + 8 * range + octave) - 1);
    bumps += ridge * 0.5 * 0.47 ** octave;
  }
  const fromSun = Math.min(0.9, Math.abs(x - SUN.x));
  return base + rough * bumps * (0.55 + fromSun) + valley * fromSun;
}

function landscape(light: Light, x: number, height: number, crests: number[], pixel: number): void {
  const fromSun = Math.sqrt((x - SUN.x) ** 2 + (height - SUN.height) ** 2);
  const halo = 1 / (1 + (fromSun / 0.085) ** 2);
  light.gradient(SKY, (height - 0.08) / 0.62 + 0.3 * (x - SUN.x) ** 2);
  light.add(0xff9a3c, 0.9 * halo * Math.sqrt(halo));
  light.add(0xffeab8, 1.25 * coverage(SUN.radius - fromSun, 2 * pixel));
  for (let range = 0; range < RANGES.length; range++) {
    const depth = crests[range] - height;
    if (depth < -pixel) continue;
    const inside = coverage(depth, pixel);
    const mist = clamp(depth / 0.12, 0, 1) ** 2;
    light.cover(RANGES[range].crest, inside).cover(RANGES[range].mist, inside * mist);
  }
  light.add(0xff7a30, 0.16 / (1 + (fromSun / 0.13) ** 2) ** 2);
}

/** The landscape upside down, broken by ripples that grow toward the viewer. */
function lake(light: Light, x: number, depth: number, crests: number[], pixel: number): void {
  const distance = 9 / (depth + 0.13);
  const ripple = noise(2.2 * distance + 2.4 * noise(x * 5 + distance * 0.35, 3), 5) - 0.5;
  const seen = depth * 1.12 + ripple * (0.004 + 0.2 * depth);
  landscape(light, x + ripple * 0.12 * depth, Math.max(0, seen), crests, 3 * pixel);
  light.cover(0x0a1238, 0.25 + 1.7 * depth);
}
