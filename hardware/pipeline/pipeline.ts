import type { Machine } from '../machine.ts';

/** The 3D pipeline's own memory. */
export class Pipeline {
  isUsed = false;

  constructor(readonly machine: Machine) {}

  clear(): void {}

  endFrame(): void {}
}
