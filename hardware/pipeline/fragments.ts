import { blueOf, greenOf, packRgb, redOf } from '../colour.ts';
import type { Rgb } from '../units.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { Interpolator } from './interpolator.ts';
import { texelAt } from './texture.ts';
import { TriangleScan } from './triangle-scan.ts';
import { COLOUR, U, V, W, Z } from './vertices.ts';
import { type Scissor, scissorOf } from './viewport.ts';

/** Where fragments end up. */
export interface FragmentTarget {
  /** One depth a pixel, bottom row first; Infinity where nothing has been drawn. */
  readonly depths: Float32Array;
  write(x: number, y: number, colour: Rgb): void;
}

/** The nearest gun level. Only with clipping off can interpolation leave the range. */
const level = (value: number): number => (value > 255 ? 255 : value > 0 ? (value + 0.5) | 0 : 0);

/** The fragment stage: depth test, shading and texture. It can stop after any fragment and go on later. */
export class FragmentUnit {
  /** Fragments so far, and how many of them passed the depth test. */
  taken = 0;
  written = 0;
  piece = -1;
  private x = 0;
  private readonly scan: TriangleScan;
  readonly interpolator: Interpolator;

  constructor(
    private readonly draw: DrawCall,
    private readonly assembly: Assembly,
    scissor: Scissor = scissorOf(draw),
  ) {
    this.scan = new TriangleScan(assembly.pieces, scissor);
    this.interpolator = new Interpolator(assembly.pieces, draw.options.perspectiveCorrection);
  }

  /** Works until `count` fragments have been taken in all, or there are no more. */
  takeUpTo(count: number, target: FragmentTarget): void {
    while (this.taken < count) {
      if (this.x === this.scan.right && !this.nextSpan()) return;
      const end = Math.min(this.scan.right, this.x + count - this.taken) | 0;
      this.shadeSpan(this.x, end, this.scan.y, target);
      this.taken += end - this.x;
      this.x = end;
    }
  }

  private nextSpan(): boolean {
    const { scan } = this;
    while (!scan.nextRow()) {
      if ((this.piece + 1) * PIECE_SIZE >= this.assembly.pieces.length) return false;
      scan.start(++this.piece);
      this.interpolator.start(this.piece);
      this.x = 0;
    }
    this.x = scan.left;
    return true;
  }

  /** Every value comes from the pixel's own x, never from a running sum, so stopping mid-span changes nothing. */
  private shadeSpan(from: number, to: number, y: number, target: FragmentTarget): void {
    const { interpolator } = this;
    const { perX } = interpolator;
    const { texture, options, screen } = this.draw;
    const { depths } = target;
    const row = y * screen.width;
    const rowDepth = interpolator.planeAt(Z, 0, y);
    const rowOverW = interpolator.planeAt(W, 0, y);
    const rowRed = interpolator.planeAt(COLOUR, 0, y);
    const rowGreen = interpolator.planeAt(COLOUR + 1, 0, y);
    const rowBlue = interpolator.planeAt(COLOUR + 2, 0, y);
    const rowU = interpolator.planeAt(U, 0, y);
    const rowV = interpolator.planeAt(V, 0, y);
    for (let x = from; x < to; x++) {
      const depth = Math.fround(rowDepth + perX[Z] * x);
      if (options.depthTest && !(depth < depths[row + x])) continue;
      depths[row + x] = depth;
      const w = 1 / (rowOverW + perX[W] * x);
      let red = (rowRed + perX[COLOUR] * x) * w;
      let green = (rowGreen + perX[COLOUR + 1] * x) * w;
      let blue = (rowBlue + perX[COLOUR + 2] * x) * w;
      if (texture) {
        const texel = texelAt(texture, (rowU + perX[U] * x) * w, (rowV + perX[V] * x) * w);
        red *= redOf(texel) * (1 / 255);
        green *= greenOf(texel) * (1 / 255);
        blue *= blueOf(texel) * (1 / 255);
      }
      target.write(x, y, packRgb(level(red), level(green), level(blue)));
      this.written++;
    }
  }
}
