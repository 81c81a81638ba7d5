import { DEFAULT_SCENE, drawCall } from '../../../../hardware/drawing/pipeline/draw-call.ts';
import { FragmentMemory, xOf, yOf } from '../../../../hardware/drawing/pipeline/fragment-memory.ts';
import { MeshJob } from '../../../../hardware/drawing/pipeline/mesh-job.ts';
import { DEFAULT_PIPELINE_OPTIONS } from '../../../../hardware/drawing/pipeline/options.ts';
import { planOf } from '../../../../hardware/drawing/pipeline/plan.ts';
import { MeshBuilder } from '../../../../software/models/mesh-builder.ts';

export const SCREEN = { width: 64, height: 48, aspect: 4 / 3 };

export function drawOf(mesh, setup = {}, options = {}, screen = SCREEN) {
  const subject = { name: 'test', mesh, colour: 0xffffff };
  return drawCall({ ...DEFAULT_SCENE, ...setup }, subject, screen, { ...DEFAULT_PIPELINE_OPTIONS, ...options });
}

/** Remembers each pixel's last colour, and how often it was written. */
export function targetFor({ width, height }) {
  const colours = new Int32Array(width * height).fill(-1);
  const writes = new Uint8Array(width * height);
  const write = (pixels, batchColours, first, end) => {
    for (let at = first; at < end; at++) {
      const address = yOf(pixels[at]) * width + xOf(pixels[at]);
      colours[address] = batchColours[at];
      writes[address]++;
    }
  };
  const memory = new FragmentMemory(width, height);
  return { memory, write, depths: memory.depths, colours, writes };
}

export function render(draw, target = targetFor(draw.screen)) {
  const job = new MeshJob(planOf(draw, target.memory), true, target);
  job.workUntil(job.durationNs);
  return target;
}

/** Unlit triangles from a list of corners. The corners of each are red, green and blue. */
export function soup(corners) {
  const builder = new MeshBuilder();
  corners.forEach((corner, at) => {
    builder.vertex(corner, [0, 0, 0], 0, 0, 0xff0000 >> (8 * (at % 3)));
    if (at % 3 === 2) builder.triangle(at - 2, at - 1, at);
  });
  return builder.finish();
}

/** A setup under which a point's x and y are pixels of SCREEN. */
export const IN_PIXELS = {
  camera: { eye: [31.5, 23.5, 5], target: [31.5, 23.5, 0] },
  lens: { kind: 'orthographic', height: 48, near: 1, far: 9 },
};
