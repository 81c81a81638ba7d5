/** The fragment stage's loops in plain TypeScript. They are the twins of those in kernels/fragments.as.ts. */
import { packRgb } from '../../common/colour.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import type { DrawCall } from './draw-call.ts';
import { BATCH_SIZE, type FragmentMemory, pixelAt, REGISTER, xOf, yOf } from './fragment-memory.ts';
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

  /** Fills a batch, from where the registers say that the last batch ended. */
  takeFragments(): void {
    const { registers } = this.memory.block.arrays;
    const endPiece = this.assembly.pieces.length / PIECE_SIZE;
    let piece = registers[REGISTER.nextPiece];
    while (piece < endPiece && this.takePiece(piece)) piece++;
    registers[REGISTER.nextPiece] = piece;
  }

  /** Takes the next rows of a piece, until the batch is full. Gives true if it took the last row. */
  private takePiece(piece: number): boolean {
    const { scan } = this;
    const { registers } = this.memory.block.arrays;
    const first = registers[REGISTER.passed];
    this.interpolator.start(piece);
    scan.start(piece, registers[REGISTER.nextRow]);
    let hasRow = scan.nextRow();
    for (; hasRow && registers[REGISTER.taken] < BATCH_SIZE; hasRow = scan.nextRow()) {
      this.testDepths(scan.left, scan.right, scan.y);
    }
    registers[REGISTER.nextRow] = hasRow ? scan.y : 0;
    this.shade(first, registers[REGISTER.passed]);
    return !hasRow;
  }

  /** Adds the fragments of a span that pass the depth test to the batch. */
  private testDepths(from: number, to: number, y: number): void {
    const { registers, depths, pixels, ordinals } = this.memory.block.arrays;
    const { depthTest } = this.draw.options;
    const row = y * this.draw.screen.width;
    let taken = registers[REGISTER.taken];
    let passed = registers[REGISTER.passed];
    for (let x = from; x < to; x++, taken++) {
      const depth = Math.fround(this.interpolator.depth.at(x, y));
      if (depthTest && !(depth < depths[row + x])) continue;
      depths[row + x] = depth;
      pixels[passed] = pixelAt(x, y);
      ordinals[passed++] = taken;
    }
    registers[REGISTER.taken] = taken;
    registers[REGISTER.passed] = passed;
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
