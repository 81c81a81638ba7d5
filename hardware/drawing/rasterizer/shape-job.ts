import type { Job } from '../../bus/work.ts';
import type { Nanoseconds } from '../../common/units.ts';
import type { FrameBuffer, RasterOp } from '../../memory/frame-buffer.ts';
import type { Shape } from './shape.ts';

/** Paints a shape into the page being drawn, at an even pace after its set-up. */
export class ShapeJob implements Job {
  readonly durationNs: Nanoseconds;
  private stepsDone = 0;

  constructor(
    private readonly shape: Shape,
    private readonly frameBuffer: FrameBuffer,
    private readonly rasterOp: RasterOp,
    private readonly sourceLine: number,
    private readonly stepNs: Nanoseconds,
    private readonly setUpNs: Nanoseconds = 0,
  ) {
    this.durationNs = Math.ceil(setUpNs + shape.steps * stepNs);
  }

  workUntil(elapsedNs: Nanoseconds): void {
    const { shape, frameBuffer, stepsDone } = this;
    const due = elapsedNs >= this.durationNs ? shape.steps : Math.floor((elapsedNs - this.setUpNs) / this.stepNs) | 0;
    if (due <= stepsDone) return;
    frameBuffer.paint(shape, this.rasterOp, this.sourceLine, stepsDone, due);
    this.stepsDone = due;
  }
}
