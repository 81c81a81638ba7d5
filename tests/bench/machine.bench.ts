/** The machine alone: it runs its list and moves its beam, and nobody takes a picture of its light. */
import { type Case, race } from './measure.ts';
import { everyPixelChanging, FAST_VECTOR, MOVING_BARS, scatteredVectors, VECTOR } from './scenes.ts';
import { FRAME_MS, playersOf, speedFigures } from './sessions.ts';
import { loadVersion } from './versions.ts';

const FRAME_NS = FRAME_MS * 1e6;

const SCENES = {
  'raster, every pixel changing': everyPixelChanging(),
  'raster, moving bars': { program: MOVING_BARS },
  'raster, 3,000 moving vectors': { program: scatteredVectors(3000) },
  'vector, 5,000 moving vectors': { program: scatteredVectors(5000), settings: FAST_VECTOR },
  'a list that only calculates': {
    program: 'top: FOR i = 1 TO 1000\nx = (x + SIN(i) * 3) % 600\nIF x > 300 THEN y = y + 1\nNEXT\nJMP top',
  },
};

const advancing = (machine) => machine && (() => machine.advance(FRAME_NS));

async function* measureMachine() {
  for (const [label, scene] of Object.entries(SCENES)) {
    const { current, released } = await playersOf(scene);
    const ms = race({ current: advancing(current.machine), released: advancing(released?.machine) });
    yield* speedFigures(label, ms, { released: 1 });
  }
}

async function* measureRestored() {
  const { snapshot } = await loadVersion('current');
  const { current } = await playersOf({ program: scatteredVectors(1000), settings: VECTOR }, ['current']);
  // The fresh one goes first, before the compiled code has met any copy.
  const { fresh } = race({ fresh: advancing(current.machine) });
  const { copy } = race({ copy: advancing(snapshot(current.machine)) });
  yield { label: '1,000 moving vectors', value: copy / fresh, unit: '× a fresh one’s cost', atMost: 2 };
}

export const cases: Case[] = [
  { name: 'machine', title: 'The machine alone, with no picture taken', measure: measureMachine },
  { name: 'restored', title: 'A machine copied from a checkpoint, as after a step back', measure: measureRestored },
];
