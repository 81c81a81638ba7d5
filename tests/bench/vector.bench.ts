import { snapshot } from '../../hardware/common/snapshot.ts';
import { showing } from '../support/machines.ts';
import { type Case, race } from './measure.ts';
import { againstRealTime, playing, scatteredVectors, watching } from './scenes.ts';

const GT40 = { display: 'vector' };
/** This preset draws all 5,000 at 60 Hz, where the GT40 slows to 13 Hz and so is less work. */
const FAST = { display: 'vector', vectorPreset: 'fast' };

function measureVectors() {
  const viewed = (settings, observer) => watching(showing(scatteredVectors(5000), settings), observer);
  return [
    ...againstRealTime(
      {
        'the default display, the eye’s view': viewed(GT40, 'eye'),
        'the default display, the camera’s view': viewed(GT40, 'camera'),
      },
      2,
    ),
    ...againstRealTime({ 'the fastest display, all of them at 60 Hz': viewed(FAST, 'eye') }),
  ];
}

function measureAfterglow() {
  const glowing = (phosphor) => {
    const machine = showing(scatteredVectors(1000), { ...GT40, phosphor });
    // Until the trails have their full length.
    machine.advance(3e9);
    return watching(machine, 'eye');
  };
  return againstRealTime({ P22: glowing('P22'), P39: glowing('P39'), P7: glowing('P7') }, 1);
}

function measureBothTubes() {
  const change = { program: scatteredVectors(2000), displays: [GT40, { display: 'raster' }] };
  const both = (view, speed) => playing(change, { shownWidthPx: 480, vectorWidth: 480, ...view }, speed);
  return [
    ...againstRealTime(
      {
        'with the glow': both({ isLimited: false }),
        'in slow motion, with the ghost and the loupe': both({ ghost: true, loupe: 'follow' }, 1 / 200),
      },
      1,
    ),
    ...againstRealTime({ 'with the glow, and the flash limit acting': both({}) }),
  ];
}

function measureStorage() {
  const change = { program: scatteredVectors(1e6, 0), settings: { display: 'vector', vectorPreset: 'tek4014' } };
  return againstRealTime({ 'while it writes': playing(change) }, 1);
}

function measureRestored() {
  const advancing = (machine) => race({ ms: () => machine.advance(20e6) }).ms;
  const machine = showing(scatteredVectors(1000), GT40);
  // The fresh one goes first, before the compiled code has met any copy.
  const freshMs = advancing(machine);
  return [
    { label: 'against a fresh one', value: advancing(snapshot(machine)) / freshMs, unit: '× its cost', atMost: 2 },
  ];
}

export const cases: Case[] = [
  { name: 'vectors', title: '5,000 moving vectors, at 60 pictures a second of 640x480', measure: measureVectors },
  { name: 'afterglow', title: '1,000 moving vectors, with their trails', measure: measureAfterglow },
  {
    name: 'both-tubes',
    title: '2,000 moving vectors on a vector tube and a raster at once, from the worker',
    measure: measureBothTubes,
  },
  { name: 'restored', title: 'A machine copied from a checkpoint, as after a step back', measure: measureRestored },
  { name: 'storage', title: 'A storage tube, from the worker', measure: measureStorage },
];
