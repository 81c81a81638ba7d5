import type { Case } from './measure.ts';
import { everyPixelChanging, scatteredVectors, VECTOR } from './scenes.ts';
import { againstPlainTwins, compare, Player, playersOf, raceFrames, speedFigures } from './sessions.ts';
import { loadVersion } from './versions.ts';

const UNLIMITED = { isLimited: false };

/** Copies as many bytes as one picture has, which is the least that any way of making a picture must move. */
function copying({ width, height }) {
  const [from, to] = [new Int32Array(width * height).fill(1), new Int32Array(width * height)];
  return () => to.set(from);
}

async function* measureMode(mode, targets) {
  const scene = everyPixelChanging({ mode });
  const players = await playersOf(scene, ['current', 'released', 'plain']);
  const ms = raceFrames(players, { copy: copying(players.current.machine.mode) });
  yield* speedFigures('default settings', ms, targets);
  yield againstPlainTwins('default settings', ms);
  yield { label: 'default settings', value: ms.current / ms.copy, unit: '× the cost of copying the picture' };
  yield* await compare('flash limit off', { ...scene, view: UNLIMITED }, targets);
}

const modeCase = (mode, targets): Case => ({
  name: `raster-${mode.split('@')[0]}`,
  title: `Scan, P22, light and RGBA at ${mode}, every pixel changing`,
  measure: () => measureMode(mode, targets),
});

async function* measureViews() {
  const scene = everyPixelChanging();
  yield* await compare('the camera', { ...scene, view: { observer: 'camera' } });
  yield* await compare('slow motion, with the ghost and the loupe', {
    ...scene,
    view: { loupe: 'follow' },
    speed: 1 / 200,
  });
  yield* await compare('P7', everyPixelChanging({ phosphor: 'P7' }));
}

const FLASHING = {
  'every pixel changing': everyPixelChanging(),
  'the whole screen flashing': {
    program: 'top: COLOR 15 * (FLOOR(FRAME / 2) % 2)\nFILLRECT 0, 0, 639, 479\nSWAP\nJMP top',
  },
  '3,000 moving vectors': { program: scatteredVectors(3000), settings: VECTOR },
};

async function* measureFlashLimit() {
  const version = await loadVersion('current');
  for (const [label, scene] of Object.entries(FLASHING)) {
    const limited = new Player(version, scene);
    const ms = raceFrames({ limited, unlimited: new Player(version, { ...scene, view: UNLIMITED }) });
    if (!limited.latest.tubes[0].isLimiting) throw new Error(`The flash limit does not act on ${label}.`);
    yield { label, value: ms.limited / ms.unlimited, unit: '× the cost without it', atMost: 1.3 };
  }
}

export const cases: Case[] = [
  modeCase('640x480@60', { released: 4.5 }),
  modeCase('1920x1080@60', { released: 4.5, realTime: 1.5 }),
  { name: 'raster-views', title: 'Every pixel changing at 640x480@60, seen in other ways', measure: measureViews },
  { name: 'flash-limit', title: 'The flash limit acting, at 640x480', measure: measureFlashLimit },
];
