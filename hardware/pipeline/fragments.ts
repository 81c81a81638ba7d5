import { blueOf, greenOf, packRgb, redOf } from '../colour.ts';
import type { Picture } from '../picture.ts';
import type { Rgb } from '../units.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { Interpolator } from './interpolator.ts';
import { texelAt } from './texture.ts';
import { TriangleScan } from './triangle-scan.ts';
import { type Scissor, scissorOf } from './viewport.ts';

/** Where fragments end up. */
export interface FragmentTarget {
  /** One depth a pixel, bottom row first; Infinity where nothing has been drawn. */
  readonly depths: Float32Array;
  write(x: number, y: number, colour: Rgb): void;
}

/** The nearest gun level. Only with clipping off can interpolation leave the range. */
const level = (value: number): number => (value > 255 ? 255 : value > 0 ? (value + 0.5) | 0 : 0);

/** a × b / 255, rounded, without a division. */
const times = (a: number, b: number): number => ((a * b + 128) * 257) >> 16;

function modulate(shade: Rgb, texel: Rgb): Rgb {
  return packRgb(
    times(redOf(shade), redOf(texel)),
    times(greenOf(shade), greenOf(texel)),
    times(blueOf(shade), blueOf(texel)),
  );
}

/** The fragment stage: depth test, shading and texture. It can stop after any fragment and go on later. */
export class FragmentUnit {
  /** Fragments so far, and how many of them passed the depth test. */
  taken = 0;
  written = 0;
  piece = -1;
  private x = 0;
  private readonly scan: TriangleScan;
  readonly interpolator: Interpolator;
  private readonly texture: Picture | null;
  private readonly testsDepth: boolean;
  private readonly rowLength: number;

  constructor(
    draw: DrawCall,
    private readonly assembly: Assembly,
    scissor: Scissor = scissorOf(draw),
  ) {
    this.scan = new TriangleScan(assembly.pieces, scissor);
    this.interpolator = new Interpolator(assembly.pieces, draw.options.perspectiveCorrection, draw.texture !== null);
    this.texture = draw.texture;
    this.testsDepth = draw.options.depthTest;
    this.rowLength = draw.screen.width;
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
    const { texture, testsDepth } = this;
    const { depth, overW, red, green, blue, u, v } = this.interpolator;
    const { depths } = target;
    const row = y * this.rowLength;
    for (let x = from; x < to; x++) {
      const z = Math.fround(depth.at(x, y));
      if (testsDepth && !(z < depths[row + x])) continue;
      depths[row + x] = z;
      const w = 1 / overW.at(x, y);
      const shade = packRgb(level(red.at(x, y) * w), level(green.at(x, y) * w), level(blue.at(x, y) * w));
      target.write(x, y, texture ? modulate(shade, texelAt(texture, u.at(x, y) * w, v.at(x, y) * w)) : shade);
      this.written++;
    }
  }
}
