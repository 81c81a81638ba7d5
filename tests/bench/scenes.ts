/** The loads that the benchmarks put on the machine, and the worker's side of showing them. */

import { randomAt } from '../../hardware/common/random.ts';
import { INSTANT, ONE_REFRESH, trail } from '../../hardware/crt/shutters.ts';
import { lightOf, pictureFor, TubeCamera } from '../../hardware/instruments/observer.ts';
import { runRefreshes } from '../../hardware/instruments/run-until.ts';
import { Session } from '../../workers/session/session.ts';
import { Viewer } from '../../workers/viewing/viewer.ts';
import { type Figure, race } from './measure.ts';

const camera = new TubeCamera();

/** Noise in 256 random colours under a table that turns once a frame: no pixel is like its neighbour or its past. */
export const EVERY_PIXEL_CHANGING = `
FOR i = 0 TO 255
  LUT i, 255 * RANDOM(3 * i), 255 * RANDOM(3 * i + 1), 255 * RANDOM(3 * i + 2)
NEXT
top: WAIT
CYCLE 0, 255
JMP top`;

export function fillWithNoise({ frameBuffer }) {
  const pixels = frameBuffer.shown;
  for (let address = 0; address < pixels.length; address++) pixels[address] = 256 * randomAt(address);
  frameBuffer.writes += pixels.length;
}

/** Lines a thirty-second of the screen long, scattered at random, and all moving unless `pace` is 0. */
export const scatteredVectors = (count, pace = 1) => `
top: CLEAR
t = FRAME * ${pace}
FOR i = 1 TO ${count}
  x = 20 + (RANDOM(i) * 600 + t) % 600
  y = 20 + RANDOM(-i) * 440
  LINE x, y, x + 20 * COS(i + t / 20), y + 20 * SIN(i + t / 20)
NEXT
${pace === 0 ? '' : 'WAIT\nJMP top'}`;

const MONITOR_HZ = 60;
const VIEW = { observer: 'eye', ghost: false, isLimited: true, shownWidthPx: 640, vectorWidth: 640, loupe: null };

/** Runs a machine for one of the monitor's frames, and takes its light as RGBA: the emulation, and no more. */
export function watching(machine, observer) {
  const picture = pictureFor(machine, VIEW.vectorWidth);
  let dueNs = machine.nowNs;
  const showFrame = () => {
    dueNs += 1e9 / MONITOR_HZ;
    const plan = Viewer.plan(machine, { view: { observer }, monitorHz: MONITOR_HZ }, 1);
    const shutter = { camera: INSTANT, trail: trail(plan.eyeTauNs, lightOf(machine).peak()) }[plan.kind] ?? ONE_REFRESH;
    if (shutter.followsBeam) machine.advanceTo(dueNs);
    else while (machine.nowNs < dueNs) runRefreshes(machine, 1, () => false);
    const gain = observer === 'camera' ? lightOf(machine).peak() ** -0.7 : 1;
    camera.take(machine, { shutter, gain }, picture);
  };
  return { showFrame };
}

/** A session as the page drives it, glow and flash limit included. Its clock stands still, so it drops no work. */
export function playing(change, view = {}, speed = 1) {
  const session = new Session(() => 0);
  const { programErrors, refusal } = session.load({ ...change, isNew: true });
  if (refusal || programErrors.length > 0) throw new Error(refusal ?? programErrors[0].message);
  session.setSpeed(speed);
  session.play();
  let wallMs = 0;
  let recycled = [];
  const showFrame = () => {
    wallMs += 1000 / MONITOR_HZ;
    const { tubes } = session.frame({ wallMs, monitorHz: MONITOR_HZ, view: { ...VIEW, ...view }, recycled });
    recycled = tubes.flatMap(({ picture }) => (picture ? [picture.rgba.buffer] : []));
  };
  return { session, showFrame };
}

/** How many times faster than the monitor asks for them each side makes its frames. */
export function againstRealTime(sides, atLeast): Figure[] {
  // One after another, as they would otherwise share a film and spoil what it keeps.
  return Object.entries(sides).map(([label, { showFrame }]) => {
    const { ms } = race({
      ms() {
        for (let frame = 0; frame < 4; frame++) showFrame();
      },
    });
    return { label, value: 4000 / MONITOR_HZ / ms, unit: '× real time', atLeast };
  });
}
