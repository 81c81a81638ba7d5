/** Flicker at its true depth: where it is shown, and that all of it together stays within WCAG 2.2. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Session } from '../../../../workers/session/session.ts';
import { stateOf, worstFlashingShare } from '../wcag.ts';

const example = (path) => readFileSync(new URL(`../../../../src/examples/${path}.dl`, import.meta.url), 'utf8');
const WHITE = 'FILLRECT 0, 0, WIDTH, HEIGHT';
const SMALL = { mode: '160x120' };
const VIEW = {
  observer: 'eye',
  ghost: false,
  isLimited: true,
  allowsWindow: true,
  shownWidthPx: 682,
  vectorWidth: 160,
  loupe: null,
};

/** Gives a function that watches for some seconds, and gives for each of the monitor's frames what each tube shows. */
function start(program, settings, { displays, monitorHz = 60, ...startView } = {}) {
  const session = new Session(() => 0);
  const loaded = session.load({ program, settings, displays, isNew: true });
  expect([loaded.programErrors, loaded.refusal]).toEqual([[], null]);
  session.play();
  let [count, latest] = [0, []];
  const next = (view) => {
    const wallMs = (count++ * 1000) / monitorHz;
    const { tubes } = session.frame({ wallMs, monitorHz, view: { ...VIEW, ...startView, ...view }, recycled: [] });
    latest = tubes.map((tube, index) => ({ ...(tube.picture ? tube : latest[index]), wallMs }));
    return latest;
  };
  const watch = (seconds, view) => Array.from({ length: Math.round(seconds * monitorHz) }, () => next(view));
  return Object.assign(watch, { session });
}

const firstTube = (frames) => frames.map(([tube]) => tube);

function colourAt({ width, height, rgba }, across, down) {
  const at = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
  return (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
}

/** How far the green gun falls, in levels. */
function dipAt(tubes, across, down) {
  const levels = tubes.map(({ picture }) => (colourAt(picture, across, down) >> 8) & 255);
  return Math.max(...levels) - Math.min(...levels);
}

const middleOf = ({ left, top, width, height }) => [left + width / 2, top + height / 2];

/** The worst share of a field on a page where the tubes, with their glow, and the loupes touch, in this order. */
function worstOnPage(frames, shownWidthPx, partsOf = (tubes) => tubes) {
  const pixelPx = Math.max(2, shownWidthPx / 320);
  const pages = frames.map((tubes) => {
    const parts = partsOf(tubes).map((part) => {
      const [widthPx, heightPx] = part.viewport ? [240, 160] : [shownWidthPx, 0.75 * shownWidthPx];
      return { ...part, columns: Math.round(widthPx / pixelPx), rows: Math.round(heightPx / pixelPx) };
    });
    const width = parts.reduce((sum, { columns }) => sum + columns, 0);
    const height = Math.max(...parts.map(({ rows }) => rows));
    const picture = { width, height, rgba: new Uint8ClampedArray(4 * width * height) };
    parts.reduce((left, part) => left + paste(part, picture, left), 0);
    return { wallMs: tubes[0].wallMs, picture };
  });
  return worstFlashingShare(pages, pages[0].picture.width * pixelPx, 50);
}

function paste({ picture, glow, columns, rows }, page, left) {
  const top = (page.height - rows) >> 1;
  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      const light = colourAt(picture, (x + 0.5) / columns, (y + 0.5) / rows);
      const scattered = glow ? colourAt(glow, (x + 0.5) / columns, (y + 0.5) / rows) : 0;
      for (let gun = 0, shift = 16; gun < 3; gun++, shift -= 8) {
        page.rgba[4 * ((top + y) * page.width + left + x) + gun] = Math.max(
          (light >> shift) & 255,
          (scattered >> shift) & 255,
        );
      }
    }
  }
  return columns;
}

describe('a large bright picture', () => {
  test('60, 40 and 20 Hz look plainly different, and each is as deep as with the limit lifted', () => {
    const dips = [60, 40, 20].map((refresh) => {
      const [tubes, lifted] = [true, false].map((isLimited) =>
        firstTube(start(example('flicker/bright-page'), { refresh }, { isLimited })(0.2)),
      );
      const dip = dipAt(tubes, 0.55, 0.5);
      expect(Math.abs(dip - dipAt(lifted, 0.55, 0.5))).toBeLessThanOrEqual(1);
      expect(dipAt(tubes, 0.8, 0.5)).toBeLessThan(8);
      expect(tubes.at(-1).window !== null).toBe(refresh < 60);
      return dip;
    });
    expect(dips[0]).toBeLessThan(10);
    expect(dips[1]).toBeGreaterThan(35);
    expect(dips[2]).toBeGreaterThan(150);
  });

  test.each([300, 682, 1440, 2880])(
    'shown %i pixels wide, only its window flashes: about 15 %% of a field',
    (shownWidthPx) => {
      const frames = start(WHITE, { mode: '320x240', refresh: 20 }, { shownWidthPx })(0.6);
      const { window } = frames.at(-1)[0];
      const marked = (window.width * window.height * 0.75 * shownWidthPx ** 2) / (341 * 256);
      expect(marked).toBeGreaterThan(0.13);
      expect(marked).toBeLessThanOrEqual(0.15);
      expect(worstOnPage(frames, shownWidthPx)).toBeCloseTo(marked, 1);
      for (const [tube] of frames) expect(tube).toMatchObject({ window, isLimiting: true, standInHz: 15 });
    },
  );

  test('the window shrinks at once when the tube goes to the full screen', () => {
    const watch = start(WHITE, { ...SMALL, refresh: 20 });
    watch(0.51);
    const frames = watch(0.6, { shownWidthPx: 1440 });
    expect(frames[0][0].window).toEqual(frames.at(-1)[0].window);
    expect(worstOnPage(frames, 1440)).toBeLessThanOrEqual(0.16);
  });

  test('with the window off, nothing flashes', () => {
    const watch = start(WHITE, { ...SMALL, refresh: 20 });
    watch(0.11);
    const frames = watch(0.5, { allowsWindow: false });
    for (const [tube] of frames) expect(tube).toMatchObject({ window: null, isLimiting: true });
    expect(worstOnPage(frames, 682)).toBe(0);
  });

  test('a dip that stays above 0.80 is shown all over, unless the glass shades it', () => {
    const isLimiting = (hasShadedLines) =>
      start(WHITE, { ...SMALL, refresh: 55 }, { hasShadedLines })(0.1).at(-1)[0].isLimiting;
    expect([isLimiting(false), isLimiting(true)]).toEqual([false, true]);
  });

  test('the window goes where the light is', () => {
    const tubes = firstTube(start('FILLRECT 0, 0, 55, 119', { ...SMALL, refresh: 20 })(0.2));
    expect(dipAt(tubes, ...middleOf(tubes.at(-1).window))).toBeGreaterThan(100);
  });

  test('a paused picture has no window', () => {
    const watch = start(WHITE, { ...SMALL, refresh: 20 });
    watch(0.2);
    watch.session.pause();
    expect(watch(0.1).at(-1)[0]).toMatchObject({ window: null, isLimiting: false });
  });

  test('at 8 Hz the window shows the beam’s own flashes, and the rest is smoothed', () => {
    const frames = start(WHITE, { ...SMALL, refresh: 8 }, { monitorHz: 40 })(2.5);
    const late = firstTube(frames).slice(-20);
    expect(dipAt(late, ...middleOf(late[0].window))).toBeGreaterThan(80);
    expect(dipAt(late, 0.1, 0.1)).toBeLessThan(25);
    expect(worstOnPage(frames, 682)).toBeLessThanOrEqual(0.16);
  });

  test('a patch that blinks beside the window is left room, and the picture stays sharp', () => {
    const program = `${WHITE}\nCOLOR 1\nFILLRECT 100, 40, 115, 80\ntop: on = 255 * (FRAME % 4 < 2)\nLUT 1, on, on, on\nWAIT\nJMP top`;
    const frames = start(program, { ...SMALL, refresh: 30 })(2.7);
    expect(worstOnPage(frames.slice(0, 40), 682)).toBeLessThanOrEqual(0.25);
    expect(worstOnPage(frames.slice(-40), 682)).toBeLessThanOrEqual(0.25);
    expect(frames.slice(-40).some(([{ standInHz }]) => standInHz === null)).toBe(false);
  });
});

describe('a picture with little light', () => {
  test.each(['WHITE', 'LIGHTRED', '255, 0, 0'])('lines of %s flicker all over at their true depth', (colour) => {
    const program = `COLOR ${colour}\nFOR y = 40 TO 440 STEP 100\nLINE 20, y, 620, y\nNEXT`;
    const frames = start(
      program,
      { display: 'vector', planes: 24, refresh: 16 },
      { vectorWidth: 640, shownWidthPx: 640 },
    )(0.6);
    const lights = frames.map(([{ picture }]) => stateOf(colourAt(picture, 0.1, 39.5 / 480)).luminance);
    expect(1 - Math.min(...lights) / Math.max(...lights)).toBeGreaterThan(0.8);
    for (const [tube] of frames) expect(tube).toMatchObject({ window: null, isLimiting: false });
    expect(worstOnPage(frames, 640)).toBeLessThanOrEqual(0.2);
  });

  test('thin lines of a raster count for the width that the glass spreads them to', () => {
    const program = 'FOR y = 0 TO 479 STEP 7\nLINE 0, y, 639, y\nNEXT';
    expect(start(program, { refresh: 20 }, { shownWidthPx: 400 })(0.1).at(-1)[0].window).not.toBeNull();
  });
});

describe('flashes add up', () => {
  test.each([160, 240, 480])('over the windows of two tubes %i pixels wide', (shownWidthPx) => {
    const frames = start(WHITE, { ...SMALL, refresh: 20 }, { displays: [{}, {}], shownWidthPx })(0.6);
    expect(worstOnPage(frames, shownWidthPx)).toBeGreaterThan(0.05);
    expect(worstOnPage(frames, shownWidthPx)).toBeLessThanOrEqual(0.2);
    expect(frames.flat().some(({ standInHz }) => standInHz === null)).toBe(false);
  });

  test('over two tubes that could each flicker all over', () => {
    const edges = 'FILLRECT 0, 0, 10, 119\nFILLRECT 149, 0, 159, 119';
    const watch = (displays) => start(edges, { ...SMALL, refresh: 20 }, { displays })(0.6);
    expect(watch([{}]).at(-1)[0].isLimiting).toBe(false);
    expect(worstOnPage(watch([{}, {}]), 682)).toBeLessThanOrEqual(0.2);
  });

  test('over a tube and the loupe', () => {
    // The strip is 16 % of a field on the tube, and its first rows are another 16 % in the loupe.
    const program =
      'COLOR 1\nFILLRECT 147, 0, 159, 119\nFILLRECT 0, 0, 8, 15\ntop: on = 255 * (FRAME % 6 < 3)\nLUT 1, on, on, on\nWAIT\nJMP top';
    const worst = (isLimited) => {
      const frames = start(program, SMALL, { isLimited, loupe: { x: 12, y: 8 } })(1.2);
      return worstOnPage(frames, 682, ([tube]) => [tube, tube.loupe]);
    };
    expect(worst(false)).toBeGreaterThan(0.25);
    expect(worst(true)).toBeLessThanOrEqual(0.25);
  });

  test('over thin red lines and their glow', () => {
    const program =
      'COLOR 1\nFOR y = 4 TO 119 STEP 9\nLINE 0, y, 159, y\nNEXT\ntop: LUT 1, 255 * (FRAME % 6 < 3), 0, 0\nWAIT\nJMP top';
    const [lifted, frames] = [false, true].map((isLimited) => start(program, SMALL, { isLimited })(2));
    expect(worstFlashingShare(firstTube(lifted), 682)).toBeLessThan(0.15);
    expect(worstOnPage(lifted.slice(0, 40), 682)).toBeGreaterThan(0.25);
    expect(worstOnPage(frames, 682)).toBeLessThanOrEqual(0.25);
  });
});
