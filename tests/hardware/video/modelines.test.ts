import { describe, expect, test } from 'vitest';
import { lineRateHz, refreshHz, scanLinesOf } from '../../../hardware/bus/video-mode.ts';
import { settingFromText } from '../../../hardware/settings.ts';
import { resolveMode } from '../../../hardware/video/modes.ts';
import { openFile } from '../../../src/formats/open.ts';
import { render } from '../../../src/library/index.ts';

const modeOf = (modeline, refresh = null) => resolveMode({ mode: '', modeline, refresh });
const asFlag = (text) => modeOf(settingFromText('modeline', text).modeline);
const asFile = async (text) => modeOf((await openFile(Buffer.from(text), 'file', {})).experiment.settings.modeline);

const SVGA = '40.0 800 840 968 1056 600 601 605 628 +hsync +vsync';
const TIMING = { ...resolveMode({ mode: '800x600@60', modeline: null, refresh: null }), name: expect.any(String) };
const CVT = `# 800x600 59.86 Hz (CVT 0.48M3) hsync: 37.35 kHz; pclk: 38.25 MHz\nModeline "800x600" ${SVGA}\n`;
const SCRIPT = `xrandr --newmode "800x600" ${SVGA}\nxrandr --addmode VGA-1 800x600\n`;

describe.each([
  ['bare numbers', SVGA],
  ['a comment with =', `Modeline "800x600" ${SVGA} # h=37.9 kHz\n`],
  ['other comments', `; Modeline "old" 1 2 3\nModeline "800x600" ${SVGA}; why // not\n`],
  ['the output of cvt', CVT],
  ['an xrandr script', `#!/bin/sh\n${SCRIPT}`],
  ['xrandr on one line', `$ sudo xrandr --newmode '800 x 600' ${SVGA} && xrandr --addmode VGA-1 800x600`],
  ['a continued line', `xrandr --newmode 800x600 \\\n  ${SVGA}\n`],
  ['a wrapped line', `Modeline "800x600" ${SVGA.replace(' 600 ', '\n600 ').replace(' +h', '\n+h')}\n`],
  [
    'a long xorg.conf',
    `${'# a note\n'.repeat(200)}Section "Monitor"\n Modeline "a" ${SVGA}\n Modeline "b" 1\nEndSection\n`,
  ],
  ['the X log', `[ 21.3] (II) intel(0): Modeline "800x600"x60.3 ${SVGA} (37.9 kHz e)\n[ 21.4] (II) more\n`],
  [
    'a Mode section',
    'Mode "a"\n DotClock 40\n HTimings 800 840 968 1056\n VTimings 600 601 605 628\n Flags "+HSync" "+VSync"\n HSkew 2\nEndMode\n',
  ],
  ['HSkew, and a VScan of 1', `Modeline "a" ${SVGA} HSkew 4 vscan 1`],
  ['MiSTer’s form', 'video_mode=800,40,128,88,600,1,4,23,40000,+hsync,+vsync'],
  ['MiSTer.ini', '[MiSTer]\nvideo_mode=8 ; 1080p\n[snes]\nvideo_mode = 800, 40, 128, 88, 600, 1, 4, 23, 40000, 1, 1\n'],
])('%s', (_, text) => {
  test('gives VESA’s 800x600 at 60.317 Hz, as a flag and as a file', async () => {
    expect(asFlag(text)).toEqual(TIMING);
    expect(await asFile(text)).toEqual(TIMING);
    expect(refreshHz(asFlag(text))).toBeCloseTo(60.317, 3);
  });
});

test.each([CVT, SCRIPT])('a text field, which joins the lines, takes %j', (text) => {
  expect(modeOf(text.replaceAll('\n', ' '))).toEqual(TIMING);
});

test.each([
  ['VScan 0', 1],
  ['VScan 2', 2],
  ['VScan 3', 3],
  ['DoubleScan VScan 2', 4],
])('%s scans each row %i times, and divides the rate as the X server does', (flags, scans) => {
  const mode = modeOf(`${SVGA} ${flags}`);
  expect([mode.height, scanLinesOf(mode), lineRateHz(mode)]).toEqual([600, 600 * scans, 40e6 / 1056]);
  expect(refreshHz(mode)).toBeCloseTo(40e6 / 1056 / 628 / scans, 9);
});

test.each([
  [`${SVGA} VScan`, /VScan needs a whole number/],
  [`${SVGA} HSkew -hsync`, /HSkew needs a whole number/],
  [`${SVGA} VScan 20`, /12000 lit lines/],
  ['video_mode=1280,720,60', /MiSTer’s form/],
])('%s is refused', (text, reason) => expect(() => asFlag(text)).toThrow(reason));

test.each([
  ['a television’s 2560x240', '50 2560 2664 2896 3184 240 243 246 262', 4 / 3],
  ['a console’s 256x224', '5.37 256 272 297 341 224 236 239 262', 4 / 3],
  ['an interlaced 1440x576', '27 1440 1464 1590 1728 576 580 586 625 interlace', 4 / 3],
  ['an arcade monitor’s 496x384', '16 496 520 568 656 384 396 399 424', 4 / 3],
  ['a VGA tube’s 2560x480', '100.7 2560 2624 3008 3200 480 490 492 525', 4 / 3],
  ['a wide 848x480', '33.75 848 864 976 1088 480 486 494 517', 848 / 480],
  ['a wide 1280x720 at 24 Hz', '59.4 1280 3040 3080 3300 720 725 730 750', 16 / 9],
  ['a wide 1920x1080i', '74.25 1920 2448 2492 2640 1080 1084 1094 1125 interlace', 16 / 9],
])('the screen’s shape for %s, at any refresh rate', (_, modeline, aspect) => {
  expect([modeOf(modeline).aspect, modeOf(modeline, 100).aspect]).toEqual([aspect, aspect]);
});

test('with VScan 3, the beam paints each row on three scan lines', () => {
  const { width, height, rgba } = render('LINE 0, 4, 15, 4', { modeline: '0.0288 16 17 18 20 6 6 7 8 VScan 3' });
  const greenAt = (share) => rgba[4 * (Math.floor(share * height) * width + (width >> 1)) + 1];
  const lit = Array.from({ length: 18 }, (_, line) => line).filter((line) => greenAt((line + 0.5) / 18) > 200);
  expect(lit).toEqual([3, 4, 5]);
});
