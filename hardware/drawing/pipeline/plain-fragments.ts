/** The fragment stage's loops in plain TypeScript. They are the twins of those in kernels/fragments.as.ts. */
import { packRgb } from '../../common/colour.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { type FragmentMemory, pixelAt, REGISTER, xOf, yOf } from './fragment-memory.ts';
import { Interpolator } from './interpolator.ts';
import { modulated, texelIndexAt } from './texture.ts';
import { TriangleScan } from './triangle-scan.ts';
import { scissorOf } from './viewport.ts';

/** The nearest gun level. Only with clipping off can interpolation leave the range. */
const level = (value: number): number => (value > 255 ? 255 : value > 0 ? (value + 0.5) | 0 : 0);

/** The corners' colours, interpolated to a pixel. */
export function shadeAt({ overW, red, green, blue }: Interpolator, x: number, y: number): number {
  const w = 1 / overW.at(x, y);
  return packRgb(level(red.at(x, y) * w), level(green.at(x, y) * w), level(blue.at(x, y) * w));
}

export class PlainFragments {
  private readonly scan: TriangleScan;
  private readonly interpolator: Interpolator;

  constructor(
    private readonly draw: DrawCall,
    private readonly assembly: Assembly,
    private readonly memory: FragmentMemory,
  ) {
    this.scan = new TriangleScan(assembly.pieces, scissorOf(draw));
    this.interpolator = new Interpolator(assembly.pieces, draw.options.perspectiveCorrection, draw.texture !== null);
  }

  /** Fills a batch with at most `limit` fragments, from where the registers say that the last batch ended. */
  takeFragments(limit: number): void {
    const { registers } = this.memory.block.arrays;
    const endPiece = this.assembly.pieces.length / PIECE_SIZE;
    let piece = registers[REGISTER.nextPiece];
    while (piece < endPiece && this.takePiece(piece, limit)) piece++;
    registers[REGISTER.nextPiece] = piece;
  }

  /** Gives true if it reached the end of the piece. */
  private takePiece(piece: number, limit: number): boolean {
    const { scan } = this;
    const { registers } = this.memory.block.arrays;
    const first = registers[REGISTER.passed];
    let x = registers[REGISTER.nextX];
    let isWhole = true;
    this.interpolator.start(piece);
    scan.start(piece, registers[REGISTER.nextY]);
    while (isWhole && scan.nextRow()) {
      const from = Math.max(x, scan.left);
      const to = Math.min(scan.right, from + limit - registers[REGISTER.taken]);
      registers[REGISTER.passed] = this.testDepths(from, to, scan.y, registers[REGISTER.passed]);
      registers[REGISTER.taken] += to - from;
      isWhole = to === scan.right;
      x = isWhole ? 0 : to;
    }
    registers[REGISTER.nextY] = isWhole ? 0 : scan.y;
    registers[REGISTER.nextX] = x;
    this.shade(first, registers[REGISTER.passed]);
    return isWhole;
  }

  /**
   * Lists the fragments of a span that pass, from `passed` on, and gives the new total. Every value comes from the
   * pixel's own x and not from a running total, so stopping in the middle of a span changes nothing.
   */
  private testDepths(from: number, to: number, y: number, passed: number): number {
    const { depths, pixels } = this.memory.block.arrays;
    const { depthTest } = this.draw.options;
    const row = y * this.draw.screen.width;
    let end = passed;
    for (let x = from; x < to; x++) {
      const depth = Math.fround(this.interpolator.depth.at(x, y));
      if (depthTest && !(depth < depths[row + x])) continue;
      depths[row + x] = depth;
      pixels[end++] = pixelAt(x, y);
    }
    return end;
  }

  /** Finds the colours of the listed fragments from `first` up to `end`, and the places of their texels. */
  private shade(first: number, end: number): void {
    const { pixels, colours, texels } = this.memory.block.arrays;
    const { interpolator } = this;
    const { texture } = this.draw;
    for (let at = first; at < end; at++) {
      const x = xOf(pixels[at]);
      const y = yOf(pixels[at]);
      colours[at] = shadeAt(interpolator, x, y);
      if (texture) texels[at] = texelIndexAt(texture, interpolator, x, y);
    }
  }
}

/** Multiplies `count` colours by their texels. */
export function modulate(colours: Int32Array, texels: Int32Array, count: number): void {
  for (let at = 0; at < count; at++) colours[at] = modulated(colours[at], texels[at]);
}
