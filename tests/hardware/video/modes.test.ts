import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fieldsPerFrame, lineRateHz, refreshHz, scanLinesOf, totalOf } from '../../../hardware/bus/video-mode.ts';
import { InputError } from '../../../hardware/common/input-error.ts';
import { CLASSROOM_MODE_NAMES, MODE_NAMES, resolveMode } from '../../../hardware/video/modes.ts';

const named = (mode, refresh = null) => resolveMode({ mode, modeline: null, refresh });
const pasted = (modeline, refresh = null) => resolveMode({ mode: '640x480@60', modeline, refresh });
const phases = ({ active, frontPorch, sync, backPorch }) => `${active}/${frontPorch}/${sync}/${backPorch}`;
const VGA = '25.175 640 656 752 800 480 490 492 525';

function expectScannable(mode) {
  for (const sweep of [mode.horizontal, mode.vertical]) {
    expect(Math.min(sweep.active, sweep.sync)).toBeGreaterThanOrEqual(1);
    expect(Math.min(sweep.frontPorch, sweep.backPorch)).toBeGreaterThanOrEqual(0);
  }
  expect(mode.horizontal.active).toBe(mode.width);
  expect(mode.vertical.active * fieldsPerFrame(mode)).toBe(scanLinesOf(mode));
  expect(refreshHz(mode)).toBeGreaterThan(0.999);
  expect(refreshHz(mode)).toBeLessThan(240.001);
}

describe('named modes', () => {
  const PUBLISHED = [
    ['640x480@60', '640/16/96/48', '480/10/2/33', '59.940'],
    ['640x480@75', '640/16/64/120', '480/1/3/16', '75.000'],
    ['320x200@70', '320/8/48/24', '400/12/2/35', '70.086'],
    ['800x600@60', '800/40/128/88', '600/1/4/23', '60.317'],
    ['1024x768@60', '1024/24/136/160', '768/3/6/29', '60.004'],
    ['1024x768i@87', '1024/8/176/56', '384/0/4/20', '86.958'],
    ['1280x1024@60', '1280/48/112/248', '1024/1/3/38', '60.020'],
    ['1920x1080@60', '1920/88/44/148', '1080/4/5/36', '60.000'],
    ['720x480i@60', '720/19/62/57', '240/4/3/15', '59.940'],
    ['720x576i@50', '720/12/63/69', '288/2/3/19', '50.000'],
    ['320x200@60', '320/40/80/16', '200/24/16/22', '59.923'],
    ['720x350@50', '720/18/135/9', '350/0/16/4', '49.816'],
  ];

  test.each(PUBLISHED)('%s has its published timing', (name, horizontal, vertical, rate) => {
    const mode = named(name);
    expect([phases(mode.horizontal), phases(mode.vertical)]).toEqual([horizontal, vertical]);
    expect(refreshHz(mode).toFixed(3)).toBe(rate);
    expect(name.startsWith(`${mode.width}x${mode.height}${mode.interlaced ? 'i' : ''}@`)).toBe(true);
    expectScannable(mode);
  });

  test('none is left unchecked', () => expect(MODE_NAMES).toEqual(PUBLISHED.map(([name]) => name)));

  test('the old modes fill a 4:3 tube, and the others have square pixels', () => {
    const aspects = ['320x200@70', '720x576i@50', '720x350@50', '1920x1080@60', '500x500'].map(
      (name) => named(name).aspect,
    );
    expect(aspects).toEqual([4 / 3, 4 / 3, 4 / 3, 16 / 9, 1]);
  });

  test.each(CLASSROOM_MODE_NAMES)('%s runs at exactly 60 Hz', (name) => {
    expect(refreshHz(named(name))).toBe(60);
    expect(named(`${name}@60`).horizontal).toEqual(named(name).horizontal);
  });

  test('a name may be written as people write it', () => {
    expect(named(' 640 × 480 @ 60 Hz')).toEqual(named('640x480@60'));
    expect(named('720X576i')).toEqual(named('720x576i@50'));
  });

  test('another refresh rate changes only the clock', () => {
    const rates = fc.double({ min: 1, max: 240, noNaN: true });
    const property = fc.property(fc.constantFrom(...MODE_NAMES), rates, (name, rate) => {
      const mode = named(name, rate);
      expect(refreshHz(mode)).toBeCloseTo(rate, 10);
      expect({ ...mode, pixelClockHz: 0 }).toEqual({ ...named(name), pixelClockHz: 0 });
    });
    fc.assert(property, { seed: 1 });
  });

  test.each([
    ['640x48o@60', null, /not a video mode. Did you mean 640x480@60/],
    ['vga', null, /Write WxH/],
    ['0x480', null, /no pixels/],
    ['5000x100', null, /too large: the limit is 4096/],
    ['4096x4096', null, /too large/],
    ['640x480@500', null, /500 Hz, but the tube takes 1 to 240 Hz/],
    ['800x600i@90', null, /no interlaced mode/],
    ['640x480@60', 0.5, /0.5 Hz/],
    ['640x480@60', Number.NaN, /1 to 240/],
  ])('%s at %s is refused', (name, refresh, reason) => expect(() => named(name, refresh)).toThrow(reason));
});

describe('CVT', () => {
  test('equals the output of cvt', () => {
    const lines = readFileSync(new URL('samples/cvt.txt', import.meta.url), 'utf8')
      .trim()
      .split('\n')
      .slice(1);
    expect(lines.length).toBeGreaterThan(100);
    for (const line of lines) {
      const [width, height, rate, , , megahertz, , ...counts] = line.replace(':', '').split(' ');
      // With decimals, a rate never names one of the standard modes.
      const { horizontal: h, vertical: v, pixelClockHz } = named(`${width}x${height}@${Number(rate).toFixed(2)}`);
      const ends = (sweep) => [sweep.active + sweep.frontPorch, totalOf(sweep) - sweep.backPorch, totalOf(sweep)];
      expect([pixelClockHz / 1e6, h.active, ...ends(h), v.active, ...ends(v)], line).toEqual(
        [megahertz, width, ...counts.slice(0, 7)].map(Number),
      );
    }
  });

  test('a bare size is timed for 60 Hz', () => expect(named('1024x768').pixelClockHz).toBe(63.5e6));

  test('every size and rate can be scanned, and is exactly that size', () => {
    const side = fc.oneof(fc.integer({ min: 1, max: 130 }), fc.integer({ min: 1, max: 2160 }));
    const property = fc.property(side, side, fc.integer({ min: 1, max: 240 }), (width, height, rate) => {
      const mode = named(`${width}x${height}@${rate}`);
      expect([mode.width, mode.height]).toEqual([width, height]);
      expectScannable(mode);
    });
    fc.assert(property, { seed: 2, numRuns: 1000 });
  });
});

describe('modelines', () => {
  test.each([
    VGA,
    `Modeline "640x480" ${VGA} -HSync -VSync`,
    `MODELINE “my mode”\t${VGA}  # a comment\r\n`,
    `# 640x480 59.94 Hz (CVT) hsync: 31.47 kHz\nModeline "a#b" ${VGA}`,
    `xrandr --newmode 640x480_60.00 ${VGA} −hsync`,
    `[ 21.3] (II) intel(0): Modeline "640x480"x59.9 ${VGA} -hsync -vsync (31.5 kHz e)`,
  ])('reads %j', (text) => expect({ ...pasted(text), name: '' }).toEqual({ ...named('640x480@60'), name: '' }));

  test.each([
    ['interlace', 525, 2],
    ['Interlace', 526, 2],
    ['DOUBLESCAN', 525, 0.5],
    ['Interlace DoubleScan', 525, 1],
  ])('%s with %i lines multiplies the rate by %f', (flags, lines, factor) => {
    const mode = pasted(`25.175 640 656 752 800 480 490 492 ${lines} ${flags}`);
    expect(refreshHz(mode)).toBeCloseTo((factor * 25.175e6) / 800 / lines, 9);
    expect(lineRateHz(mode)).toBeCloseTo(25.175e6 / 800, 9);
    expect(mode.height).toBe(480);
    expectScannable(mode);
  });

  test.each([
    ['', /needs a clock and eight counts/],
    ['0 640 656 752 800 480 490 492 525', /pixel clock/],
    ['25,175 640 656 752 800 480 490 492 525', /pixel clock .* "25,175"/],
    ['25 640 600 752 800 480 490 492 525', /hsyncstart \(600\) is less than hdisp \(640\)/],
    ['25 640 656 752 800 480 490 490 525', /no sync pulse/],
    ['25 640 656 752 700 480 490 492 525', /htotal \(700\)/],
    ['25 640 656 752 800 480.5 490 492 525', /vdisp must be a whole number/],
    ['25 640 656 752 800 1 490 492 525 interlace', /two fields/],
    ['250 640 656 752 800 480 490 492 525', /comes to 595.238 Hz/],
    [`${VGA} interlaced`, /Did you mean Interlace/],
    [`${VGA} +hsync -hsync`, /both/],
    [' '.repeat(2000), /longer than/],
  ])('refuses case %#', (text, reason) => expect(() => pasted(text)).toThrow(reason));

  test('any damage gives a mode that can be scanned, or a refusal', () => {
    const word = fc.oneof(fc.string(), fc.nat(900).map(String), fc.constantFrom('Interlace', 'DoubleScan', '"', '#'));
    const property = fc.property(fc.array(fc.tuple(fc.nat(12), word), { maxLength: 3 }), (edits) => {
      const words = `Modeline "x" ${VGA}`.split(' ');
      for (const [index, replacement] of edits) words[index] = replacement;
      try {
        expectScannable(pasted(words.join(' ')));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});
