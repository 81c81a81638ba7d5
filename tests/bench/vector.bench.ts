import type { Case } from './measure.ts';
import { FAST_VECTOR, scatteredVectors, VECTOR } from './scenes.ts';
import { againstPlainTwins, compare, playersOf, raceFrames, speedFigures } from './sessions.ts';

/** The trails grow for this many frames before they are timed. */
const TRAIL_FRAMES = 60;

async function* measureVectors() {
  const program = scatteredVectors(5000);
  const label = 'the fastest display, all at 60 Hz';
  const players = await playersOf({ program, settings: FAST_VECTOR }, ['current', 'released', 'plain']);
  const ms = raceFrames(players);
  const { refreshHz } = players.current.latest.tubes[0].status;
  if (refreshHz < 59.5) throw new Error(`The display refreshes at only ${refreshHz} Hz.`);
  yield* speedFigures(label, ms, { released: 4, realTime: 1 });
  yield againstPlainTwins(label, ms);
  yield* await compare('the default display', { program, settings: VECTOR }, { realTime: 1 });
}

async function* measureAfterglow() {
  for (const phosphor of ['P39', 'P7']) {
    const players = await playersOf({ program: scatteredVectors(1000), settings: { ...VECTOR, phosphor } });
    for (const player of Object.values(players)) player?.show(TRAIL_FRAMES);
    yield* speedFigures(phosphor, raceFrames(players), { realTime: 1 });
  }
}

export const cases: Case[] = [
  { name: 'vectors', title: '5,000 moving vectors', measure: measureVectors },
  { name: 'afterglow', title: '1,000 moving vectors, with their trails', measure: measureAfterglow },
  {
    name: 'storage',
    title: 'A storage tube',
    measure: () =>
      compare(
        'while it writes',
        { program: scatteredVectors(1e6, 0), settings: { ...VECTOR, vectorPreset: 'tek4014' } },
        { realTime: 1 },
      ),
  },
];
