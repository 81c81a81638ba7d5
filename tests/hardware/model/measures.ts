/** The units, the video mode and the measurements that the tests of the model share. */
import { probe, report } from '../../../src/library/index.ts';

export const US = 1e3;
export const MS = 1e6;

/**
 * 64 × 48 pixels with round timing. A dot lasts 1 µs, a line 64 + 8 + 16 + 12 = 100 µs, and a frame
 * 48 + 2 + 3 + 7 = 60 lines.
 */
export const ROUND_MODE = { modeline: '1 64 72 88 100 48 50 53 60' };
export const LINE_NS = 100 * US;
export const FRAME_NS = 60 * LINE_NS;
export const BLANKING_BEGINS_NS = 48 * LINE_NS;

/** When the beam comes to a pixel in the first frame of `ROUND_MODE`. */
export const visitNs = (x, y) => (47 - y) * LINE_NS + x * US;

/** What some statements add to a list's time. At 1 Hz the first back porch is 14 ms away, so drawing never waits. */
export function costNs(statements, settings = {}, before = '') {
  const passNs = (program) => Math.round(report(program, { ...ROUND_MODE, refresh: 1, ...settings }).passTimeUs * US);
  return passNs(`${before}\n${statements}`) - passNs(before);
}

export function lightsAt(program, settings, [x, y], { fromNs = 0, toNs, stepNs = toNs - fromNs }) {
  return probe(program, settings, { x, y, fromNs, toNs, stepNs }).map(({ light }) => light);
}

export const meanLightAt = (program, settings, point, fromNs, toNs) =>
  lightsAt(program, settings, point, { fromNs, toNs })[0];

/** The start of the first microsecond in which a point gives any light, or null if it gives none in two frames. */
export function firstLightNs(program, settings, point) {
  const step = lightsAt(program, settings, point, { toNs: 2 * FRAME_NS, stepNs: US }).findIndex(
    (light) => light > 1e-6,
  );
  return step < 0 ? null : step * US;
}

/** A pixel of a picture of `ROUND_MODE`, which may be enlarged, as 0xRRGGBB. As in a program, y counts upward. */
export function colourAt({ width, rgba }, x, y) {
  const scale = width / 64;
  const at = 4 * scale * ((47 - y) * width + x);
  return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
}

export function coloursOf(picture) {
  return Array.from({ length: 64 * 48 }, (_, at) => colourAt(picture, at % 64, Math.floor(at / 64)));
}

export const litCount = (picture) => coloursOf(picture).filter((colour) => colour !== 0).length;

/** The sRGB curve of IEC 61966-2-1. */
export function lightOfLevel(level) {
  const share = level / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}
