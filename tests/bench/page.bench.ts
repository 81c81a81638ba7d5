/** The page as users get it: its pace, its pictures and its processor time, beside the released page's. */
import { setTimeout as wait } from 'node:timers/promises';
import { ALGORITHM_EXAMPLES } from '../../src/examples/algorithms.ts';
import { BEAM_EXAMPLES } from '../../src/examples/beam.ts';
import { COLOUR_EXAMPLES } from '../../src/examples/colour.ts';
import { COMPARE_EXAMPLES } from '../../src/examples/compare.ts';
import { experimentOf } from '../../src/examples/example.ts';
import { FLICKER_EXAMPLES } from '../../src/examples/flicker.ts';
import { PIPELINE_EXAMPLES } from '../../src/examples/pipeline.ts';
import { inBrowser } from './browser.ts';
import type { Case, Figure } from './measure.ts';
import { countBrowserFrames, record } from './page-meter.ts';
import { ratesOf } from './page-rates.ts';
import { MOVING_BARS, scatteredVectors } from './scenes.ts';

const TARGETS = { pictures: 57, speed: 0.98, cpuShare: 0.6, stillCores: 0.1, longestTaskMs: 50 };
const EXAMPLE_TIMES = { settlingMs: 800, watchingMs: 1500 };
const LOAD_TIMES = { settlingMs: 1500, watchingMs: 3000 };
/** The session starts to rest a second after the last change, so a still picture settles for this much longer. */
const STILL_SETTLING_MS = 600;
/** An example counts as changing less often than the monitor if it has nothing new in this many frames a second. */
const FEW_UNCHANGED_FRAMES = 1;

async function watch(browser, tab, { workspace, experiment }, { settlingMs, watchingMs }) {
  try {
    await tab.play(workspace, experiment, settlingMs);
    const isMoving = await tab.page.evaluate(() => globalThis.meter.answers.at(-1).hasPicture.includes(true));
    if (!isMoving) await wait(STILL_SETTLING_MS);
    const { result, cores } = await browser.withCores(() => tab.page.evaluate(record, watchingMs));
    return { ...ratesOf(result), cores, longestTaskMs: result.longestTaskMs };
  } finally {
    await tab.pause(workspace);
  }
}

function pictureFigures({ label, alwaysChanges }, { pictures, framesOnTime }): Figure[] {
  const figure = { label, value: pictures, unit: 'pictures/s' };
  if (alwaysChanges || framesOnTime - pictures < FEW_UNCHANGED_FRAMES)
    return [{ ...figure, atLeast: TARGETS.pictures }];
  return [figure, { label, value: framesOnTime, unit: 'frames on time/s', atLeast: TARGETS.pictures }];
}

async function* measureScene(browser, { current, released }, scene, times) {
  const { label, experiment, alwaysChanges } = scene;
  const now = await watch(browser, current, scene, times);
  const speed = experiment.view?.speed ?? 1;
  yield {
    label,
    value: now.speed / speed,
    unit: speed === 1 ? '× real time' : '× its set speed',
    atLeast: TARGETS.speed,
  };
  const isStill = now.isStill && !alwaysChanges;
  if (isStill && now.cores <= TARGETS.stillCores) {
    yield { label, value: now.cores, unit: 'cores while still', atMost: TARGETS.stillCores };
    return now.longestTaskMs;
  }
  yield* isStill ? [{ label, value: now.cores, unit: 'cores while still' }] : pictureFigures(scene, now);
  // A still picture has no new pictures to share the time among, so its time a second is compared.
  const before = released && (await watch(browser, released, scene, times));
  const isPerPicture = !isStill && before?.isStill === false;
  const share = isPerPicture
    ? (now.cores / now.pictures) * (before.pictures / before.cores)
    : now.cores / before?.cores;
  const unit = `× the released CPU time a ${isPerPicture ? 'picture' : 'second'}`;
  yield { label, value: share, unit, atMost: TARGETS.cpuShare };
  return now.longestTaskMs;
}

/** The two versions' pages are open together and take turns, each paused while the other is watched. */
const measureScenes = (scenes, times) =>
  inBrowser(async function* (browser) {
    const tabs = {};
    for (const name of ['current', 'released']) {
      tabs[name] = await browser.open(name, `#${scenes[0].workspace}`);
      // The workspace's opening example runs for a moment, so that the first scene does not meet cold code.
      if (tabs[name]) await wait(times.settlingMs).then(() => tabs[name].pause(scenes[0].workspace));
    }
    const failures = [];
    let longestMs = 0;
    for (const scene of scenes) {
      try {
        longestMs = Math.max(longestMs, yield* measureScene(browser, tabs, scene, times));
      } catch (error) {
        failures.push(`${scene.label}: ${error.message.split('\n')[0]}`);
      }
    }
    yield { label: 'the longest task over 50 ms, or 0', value: longestMs, unit: 'ms', atMost: TARGETS.longestTaskMs };
    if (failures.length > 0) throw new Error(failures.join(' '));
  });

function examplesCase(name, title, workspace, examples): Case {
  const scenes = examples.map((example) => ({ label: example.title, workspace, experiment: experimentOf(example) }));
  return { name, title, needsPage: true, measure: measureScenes(scenes, EXAMPLE_TIMES) };
}

const stillLife = experimentOf(PIPELINE_EXAMPLES.find(({ id }) => id === 'still-life'));

const LOADS = [
  {
    label: 'the still life at 640x480@60',
    workspace: 'pipeline',
    experiment: {
      ...stillLife,
      settings: { mode: '640x480@60' },
      program: stillLife.program.replace(/^ *WAIT\b.*$/m, ''),
    },
  },
  {
    label: 'moving bars at 1920x1080@60',
    workspace: 'beam',
    experiment: { program: MOVING_BARS, settings: { mode: '1920x1080@60' } },
  },
  { label: 'both tubes, 3,000 moving vectors', workspace: 'compare', experiment: { program: scatteredVectors(3000) } },
].map((scene) => ({ ...scene, alwaysChanges: true }));

/** This workspace has no tube and no machine, so only the browser's own frames can be counted. */
async function* measureAlgorithms(browser) {
  const tab = await browser.open('current', '#algorithms');
  let fewest = Infinity;
  for (const example of ALGORITHM_EXAMPLES) {
    await tab.follow('algorithms', experimentOf(example));
    await wait(200);
    fewest = Math.min(fewest, await tab.page.evaluate(countBrowserFrames, 700));
  }
  const label = `the slowest of its ${ALGORITHM_EXAMPLES.length} examples`;
  yield { label, value: fewest, unit: 'browser frames/s', atLeast: TARGETS.pictures };
}

export const cases: Case[] = [
  {
    name: 'page-loads',
    title: 'The page under heavy loads',
    needsPage: true,
    measure: measureScenes(LOADS, LOAD_TIMES),
  },
  examplesCase('page-beam', 'The examples of Beam', 'beam', [...BEAM_EXAMPLES, ...FLICKER_EXAMPLES]),
  examplesCase('page-compare', 'The examples of Raster vs vector', 'compare', COMPARE_EXAMPLES),
  examplesCase('page-colour', 'The examples of Colour', 'colour', COLOUR_EXAMPLES),
  examplesCase('page-pipeline', 'The examples of Pipeline', 'pipeline', PIPELINE_EXAMPLES),
  {
    name: 'page-algorithms',
    title: 'The examples of Algorithms',
    needsPage: true,
    measure: inBrowser(measureAlgorithms),
  },
];
