import { runFirstPass, runToSteadyPicture } from '../../hardware/instruments/run-until.ts';
import { powerOn } from '../../software/experiment.ts';

export const machineFor = (program, settings = {}) => powerOn({ program, settings });

/** A machine whose list has run once. */
export function drawn(program, settings = {}) {
  const machine = machineFor(program, settings);
  runFirstPass(machine, () => false);
  return machine;
}

/** A machine whose tube has shown the whole picture. */
export function showing(program, settings = {}) {
  const machine = machineFor(program, settings);
  runToSteadyPicture(machine, () => false);
  return machine;
}

/** The pixels that are not 0, as sorted "x,y" strings. */
export function litPixels({ frameBuffer }) {
  const lit = [];
  frameBuffer.drawn.forEach((value, address) => {
    if (value !== 0) lit.push(`${address % frameBuffer.width},${Math.floor(address / frameBuffer.width)}`);
  });
  return lit.sort();
}

export const pixelsOf = (program, settings = {}) => litPixels(drawn(program, settings));

export const pixelAt = ({ frameBuffer }, x, y) => frameBuffer.drawn[y * frameBuffer.width + x];

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Options for fast-check. */
export const seeded = (numRuns = 100) => ({ seed: 1981, numRuns });
