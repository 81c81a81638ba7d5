/** A picture that is larger than the glass is shrunk in the worker, before the glow and the flash limit. */
import { expect, test } from 'vitest';
import { shrink } from '../../../software/imaging/shrink.ts';
import { Session } from '../../../workers/session/session.ts';
import { largestDifference } from './pictures.ts';
import { worstFlashingShare } from './wcag.ts';

const SHOWN_PX = 682;
const VIEW = { observer: 'eye', ghost: false, isLimited: true, shownWidthPx: SHOWN_PX, vectorWidth: 48, loupe: null };
const CIRCLES = 'FOR r = 2 TO 22 STEP 4\nCIRCLE 32, 24, r\nNEXT';
const FLASHING = 'top: FILLRECT 0, 0, WIDTH, HEIGHT\nWAIT\nWAIT\nWAIT\nCLEAR\nWAIT\nWAIT\nWAIT\nJMP top';

/** Gives the latest picture at each of the monitor's frames, one frame for each view. */
function watch(program, views) {
  const session = new Session(() => 0);
  session.load({ program, settings: { mode: '64x48', refresh: 100 }, isNew: true });
  session.play();
  let latest = null;
  return views.map((view, count) => {
    const wallMs = (count * 1000) / 60;
    const [tube] = session.frame({ wallMs, monitorHz: 60, view: { ...VIEW, ...view }, recycled: [] }).tubes;
    latest = tube.picture ? tube : latest;
    return { ...latest, wallMs };
  });
}

test('the picture follows the size of the glass, is never enlarged, and the loupe keeps every pixel', () => {
  const views = [undefined, 40, 28, 100].map((glassWidth) => ({ glassWidth, loupe: { x: 30, y: 20 } }));
  const [whole, ...others] = watch(CIRCLES, views);
  expect(others.map(({ picture }) => `${picture.width}x${picture.height}`)).toEqual(['40x30', '28x21', '64x48']);
  expect(Math.max(...whole.loupe.picture.rgba.filter((_, at) => at % 4 === 0))).toBe(255);
  for (const { picture, loupe } of others) {
    expect(largestDifference(picture, shrink(whole.picture, picture))).toBeLessThanOrEqual(1);
    expect(loupe).toEqual(whole.loupe);
  }
});

test('the flash limit holds the shrunk picture', () => {
  const shareWith = (isLimited) =>
    worstFlashingShare(watch(FLASHING, Array(150).fill({ glassWidth: 28, isLimited })), SHOWN_PX, 50);
  expect(shareWith(false)).toBeGreaterThan(0.25);
  expect(shareWith(true)).toBeLessThanOrEqual(0.25);
});
