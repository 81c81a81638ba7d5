import { blueOf, greenOf, packRgb, redOf } from '../../common/colour.ts';
import type { Picture } from '../../common/picture.ts';
import type { Rgb } from '../../common/units.ts';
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
  /** Takes `colours[x]` for each x of a row from `from` up to `to`, unless it is `REJECTED`. */
  writeSpan(colours: Int32Array, from: number, to: number, y: number): void;
}

/** In place of the colour of a fragment that failed the depth test. */
export const REJECTED = -1;

/** A target that takes its fragments one at a time. */
export function targetOf(depths: Float32Array, write: (x: number, y: number, colour: Rgb) => void): FragmentTarget {
  return {
    depths,
    writeSpan(colours, from, to, y) {
      for (let x = from; x < to; x++) if (colours[x] !== REJECTED) write(x, y, colours[x]);
    },
  };
}

/** One row of colours. It holds nothing between spans, so all units share it. */
let sharedRow = new Int32Array(0);

/** The nearest gun level. Only with clipping off can interpolation leave the range. */
export const level = (value: number): number => (value > 255 ? 255 : value > 0 ? (value + 0.5) | 0 : 0);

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
    if (sharedRow.length < scissor.right) sharedRow = new Int32Array(scissor.right);
  }

  /** Works until `count` fragments have been taken in all, or there are no more. */
  takeUpTo(count: number, target: FragmentTarget): void {
    while (this.taken < count) {
      if (this.x === this.scan.right && !this.nextSpan()) return;
      const end = Math.min(this.scan.right, this.x + count - this.taken) | 0;
      if (end > this.x) this.takeSpan(this.x, end, this.scan.y, target);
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
  private takeSpan(from: number, to: number, y: number, target: FragmentTarget): void {
    const colours = sharedRow;
    const passed = this.testDepths(colours, from, to, y, target.depths);
    if (passed === 0) return;
    this.written += passed;
    this.shade(colours, from, to, y);
    if (this.texture) this.applyTexture(colours, from, to, y, this.texture);
    target.writeSpan(colours, from, to, y);
  }

  /** Marks the fragments that fail, and counts those that pass. */
  private testDepths(colours: Int32Array, from: number, to: number, y: number, depths: Float32Array): number {
    const { testsDepth } = this;
    const { depth } = this.interpolator;
    const depthAtLeft = depth.at(0, y);
    const row = y * this.rowLength;
    let passed = 0;
    for (let x = from; x < to; x++) {
      const z = Math.fround(depthAtLeft + depth.perX * x);
      colours[x] = REJECTED;
      if (testsDepth && !(z < depths[row + x])) continue;
      depths[row + x] = z;
      colours[x] = 0;
      passed++;
    }
    return passed;
  }

  private shade(colours: Int32Array, from: number, to: number, y: number): void {
    const { overW, red, green, blue } = this.interpolator;
    const overWAtLeft = overW.at(0, y);
    const redAtLeft = red.at(0, y);
    const greenAtLeft = green.at(0, y);
    const blueAtLeft = blue.at(0, y);
    for (let x = from; x < to; x++) {
      const w = 1 / (overWAtLeft + overW.perX * x);
      // REJECTED has every bit set, so it stays.
      colours[x] |=
        (level((redAtLeft + red.perX * x) * w) << 16) |
        (level((greenAtLeft + green.perX * x) * w) << 8) |
        level((blueAtLeft + blue.perX * x) * w);
    }
  }

  private applyTexture(colours: Int32Array, from: number, to: number, y: number, texture: Picture): void {
    const { overW, u, v } = this.interpolator;
    for (let x = from; x < to; x++) {
      if (colours[x] === REJECTED) continue;
      const w = 1 / overW.at(x, y);
      colours[x] = modulate(colours[x], texelAt(texture, u.at(x, y) * w, v.at(x, y) * w));
    }
  }
}
