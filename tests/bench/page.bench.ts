import { readFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { EMPTY_EXPERIMENT } from '../../software/experiment.ts';
import { writeLink } from '../../src/formats/link.ts';
import type { Case } from './measure.ts';
import { chooseExample, watchFrames, withPages } from './page-meter.ts';
import { scatteredVectors } from './scenes.ts';

/** A moving picture in each workspace. With no example it is the one that the workspace opens on. */
const SCENES = [
  ['Beam, in slow motion', 'beam'],
  ['Beam, an animation', 'beam', 'orrery'],
  ['Raster vs vector, flickering', 'compare', 'snow'],
  ['Raster vs vector, an animation', 'compare', 'globe'],
  ['Colour', 'colour', 'cycling'],
  ['Pipeline', 'pipeline'],
  ['Algorithms', 'algorithms'],
];

const linkTo = (workspace, program, settings = {}, view = {}) =>
  writeLink({
    workspace,
    experiments: { [workspace]: { ...EMPTY_EXPERIMENT, program, settings, view, pausedAtNs: null } },
  });

const measureWorkspaces = () =>
  withPages(async ({ open }) => {
    const figures = [];
    let [longestMs, fewestFrames] = [0, Infinity];
    for (const [label, workspace, example] of SCENES) {
      const page = await open(`#${workspace}`);
      if (example) await chooseExample(page, example);
      const { framesASecond, picturesASecond, longestTaskMs } = await watchFrames(page);
      figures.push({
        label,
        value: workspace === 'algorithms' ? framesASecond : picturesASecond,
        unit: 'frames/s',
        atLeast: 55,
      });
      longestMs = Math.max(longestMs, longestTaskMs);
      fewestFrames = Math.min(fewestFrames, framesASecond);
    }
    return [
      ...figures,
      { label: 'the browser’s own frames, in the slowest of these', value: fewestFrames, unit: 'frames/s' },
      { label: 'the longest task over 50 ms in any, or 0', value: longestMs, unit: 'ms', atMost: 50 },
    ];
  });

const measureRealTime = () =>
  withPages(async ({ open }) => {
    const paceOf = async (label, link) => {
      const { speed, picturesASecond } = await watchFrames(await open(await link));
      return [
        { label, value: speed, unit: '× real time', atLeast: 0.98 },
        { label: 'its pictures', value: picturesASecond, unit: 'frames/s' },
      ];
    };
    // It changes gently, so that the flash limit has nothing to do.
    const bars = `MACHINE planes=24
      top: FOR x = 0 TO 639 STEP 8
      wave = 90 * SIN(x / 90 + TIME)
      COLOR 128 + wave, 128 - wave, 128 + 90 * COS(x / 90 + TIME)
      FILLRECT x, 0, x + 7, 479
      NEXT
      SWAP
      JMP top`;
    return [
      ...(await paceOf('640x480@60, every pixel redrawn', linkTo('beam', bars))),
      ...(await paceOf('both tubes, 2,000 still vectors', linkTo('compare', scatteredVectors(2000, 0)))),
      ...(await paceOf('both tubes, 2,000 moving vectors', linkTo('compare', scatteredVectors(2000)))),
    ];
  });

const measureIdle = () =>
  withPages(async ({ open, cores }) => {
    const settled = () => wait(2500).then(() => cores());
    const page = await open('#beam');
    await chooseExample(page, 'orrery');
    const running = await settled();
    await page.getByRole('button', { name: 'Pause', exact: true }).click();
    const paused = await settled();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    const session = await page.context().newCDPSession(page);
    const { windowId } = await session.send('Browser.getWindowForTarget');
    await session.send('Browser.setWindowBounds', { windowId, bounds: { windowState: 'minimized' } });
    const hidden = await settled();
    await open(await linkTo('beam', 'FILLCIRCLE 320, 240, 200', { refresh: 100 }));
    const still = await settled();
    const share = (label, value) => ({ label, value: value / running, unit: '× an animation’s', atMost: 0.1 });
    return [
      { label: 'an animation', value: running, unit: 'cores' },
      share('paused', paused),
      share('running, with its window minimized', hidden),
      share('a still picture that looks steady', still),
    ];
  });

const measureFirstPicture = () =>
  withPages(async ({ open, site }) => {
    const requests = [];
    const page = await open('', (context) => context.on('requestfinished', (request) => requests.push(request)));
    const pictureMs = await (await page.waitForFunction(() => globalThis.meter.firstPictureMs)).jsonValue();
    await wait(1000);
    const scripts = requests.filter(
      (request) => request.url().endsWith('.js') && request.timing().startTime < pictureMs,
    );
    const paths = new Set(scripts.map((request) => request.url().replace(site.url, 'dist/page/')));
    const bytes = [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
    if (![...paths].some((path) => path.includes('worker'))) throw new Error('The worker’s script was not seen.');
    return [{ label: 'the page’s and the worker’s', value: bytes / 1000, unit: 'KB gzipped', atMost: 350 }];
  });

export const cases: Case[] = [
  {
    name: 'page-frames',
    title: 'Each workspace in Chromium at 1366x768, with no graphics card',
    measure: measureWorkspaces,
  },
  { name: 'page-real-time', title: 'The machine’s pace in that page', measure: measureRealTime },
  { name: 'page-idle', title: 'The browser’s processor time', measure: measureIdle },
  { name: 'page-script', title: 'Script asked for before the first picture', measure: measureFirstPicture },
];
