import { wordsOf } from '../../hardware/common/picture.ts';
import { ONE_REFRESH } from '../../hardware/crt/shutters.ts';
import { pictureFor, TubeCamera } from '../../hardware/instruments/observer.ts';
import { showing } from '../support/machines.ts';
import { type Case, race } from './measure.ts';
import { againstRealTime, EVERY_PIXEL_CHANGING, fillWithNoise, playing, watching } from './scenes.ts';

const camera = new TubeCamera();

function lookUp(memory, table, out) {
  for (let index = 0; index < memory.length; index++) out[index] = table[memory[index]];
}

function changing(settings) {
  const machine = showing(EVERY_PIXEL_CHANGING, settings);
  fillWithNoise(machine);
  return machine;
}

function measureFrame() {
  const machine = changing({});
  const picture = pictureFor(machine, 0);
  const ms = race({
    flyback() {
      machine.advance(machine.display.pattern.frameNs);
      camera.take(machine, { shutter: ONE_REFRESH }, picture);
    },
    bare: () => lookUp(machine.frameBuffer.shown, machine.table.colours, wordsOf(picture)),
  });
  return [
    { label: 'against out[i] = table[memory[i]]', value: ms.flyback / ms.bare, unit: '× its cost', atMost: 4 },
    { label: 'Flyback', value: ms.flyback, unit: 'ms' },
    { label: 'the bare loop', value: ms.bare, unit: 'ms' },
  ];
}

function views(mode, atLeast): Case {
  const viewed = (observer) => watching(changing({ mode }), observer);
  return {
    name: `raster-${mode.split('@')[0]}`,
    title: `The same at ${mode}, at 60 pictures a second`,
    measure: () => againstRealTime({ 'the eye’s view': viewed('eye'), 'the camera’s view': viewed('camera') }, atLeast),
  };
}

function measureWorker() {
  const delivering = (settings, view, speed) => {
    const side = playing({ program: EVERY_PIXEL_CHANGING, settings }, view, speed);
    fillWithNoise(side.session.machines[0]);
    return side;
  };
  return againstRealTime({
    'with the glow': delivering({}, { isLimited: false }),
    'with the glow, and the flash limit acting': delivering({}),
    'in slow motion, with the ghost and the loupe': delivering({}, { ghost: true, loupe: 'follow' }, 1 / 200),
    'on P7, with the glow': delivering({ phosphor: 'P7' }, { isLimited: false }),
  });
}

export const cases: Case[] = [
  { name: 'frame', title: 'Scan, P22, light and RGBA at 640x480, every pixel changing', measure: measureFrame },
  views('640x480@60', 3),
  views('1024x768@60', 1.3),
  views('1920x1080@60'),
  { name: 'raster-worker', title: 'The same at 640x480@60, as the worker delivers it', measure: measureWorker },
];
