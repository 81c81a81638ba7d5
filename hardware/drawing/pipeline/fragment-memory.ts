/** The depth buffer, the pages and the arrays that the fragment stage works in share a block, which the kernels see. */
import { Kernels } from '../../common/kernel-block.ts';
import { type Assembly, PIECE_SIZE } from './assembly.ts';
import code from './kernels/fragments.as.ts?wasm';
import { countFragments } from './triangle-scan.ts';
import type { Scissor } from './viewport.ts';

/** A batch ends with the span that brings it to this many fragments, so its arrays need room for one more row. */
export const BATCH_SIZE = 1024;
/** The most pieces that the block holds at a time. */
const LOADED_PIECES = 256;

/** The places of the registers, which tell the kernels how a mesh is drawn. The scissor's four sides come first. */
export const REGISTER = {
  rowLength: 4,
  testsDepth: 5,
  correctsPerspective: 6,
  /** It is 0 without a texture. */
  textureWidth: 7,
  textureHeight: 8,
  /** The next batch begins with this piece, and leaves out its rows below this row. */
  nextPiece: 9,
  nextRow: 10,
  /** How many fragments the batch has taken, and how many of them passed the depth test. */
  taken: 11,
  passed: 12,
} as const;
const REGISTER_COUNT = 13;

/** Two pairs of edges, of four vectors of two numbers each. */
const EDGE_NUMBERS = 2 * 4 * 2;
/** Seven planes, of three vectors of two numbers each. */
const PLANE_NUMBERS = 7 * 3 * 2;

/** Arrays are given by their addresses, in the order of the parameters in kernels/fragments.as.ts. */
interface FragmentKernels {
  countFragments(registers: number, edges: number, pieces: number, count: number, counts: number): number;
  takeFragments(...addressesAndLimits: number[]): void;
  modulate(colours: number, texels: number, count: number): void;
  replacePixels(pixels: number, values: number, addresses: number, count: number, page: number, width: number): void;
}

const KERNELS = new Kernels<FragmentKernels>(code);

/** For each choice among four lanes, the order of bytes that moves the chosen lanes to the front of a vector. */
const PACKING_ORDERS = Array.from({ length: 16 }, (_, choice) => {
  const lanes = [0, 1, 2, 3].filter((lane) => choice & (1 << lane));
  return Array.from({ length: 16 }, (_, byte) => 4 * (lanes[byte >> 2] ?? 0) + (byte & 3));
}).flat();

const layoutFor = (width: number, height: number) =>
  ({
    registers: [Int32Array, REGISTER_COUNT],
    edges: [Float64Array, EDGE_NUMBERS],
    planes: [Float64Array, PLANE_NUMBERS],
    packingOrders: [Uint8Array, PACKING_ORDERS.length],
    /** A batch. A fragment's ordinal is the number of fragments before it in the batch, with those that failed. */
    pixels: [Int32Array, BATCH_SIZE + width],
    ordinals: [Int32Array, BATCH_SIZE + width],
    colours: [Int32Array, BATCH_SIZE + width],
    texels: [Int32Array, BATCH_SIZE + width],
    addresses: [Int32Array, BATCH_SIZE + width],
    pieces: [Float32Array, LOADED_PIECES * PIECE_SIZE],
    counts: [Int32Array, LOADED_PIECES],
    depths: [Float32Array, width * height],
    firstPage: [Int32Array, width * height],
    secondPage: [Int32Array, width * height],
  }) as const;

/** A fragment's pixel is one integer, with y in the high half and x in the low half. */
export const pixelAt = (x: number, y: number): number => (y << 16) | x;
export const xOf = (pixel: number): number => pixel & 0xffff;
export const yOf = (pixel: number): number => pixel >> 16;

export class FragmentMemory {
  readonly block;
  /** One depth a pixel, bottom row first; Infinity where nothing has been drawn. */
  readonly depths: Float32Array;
  /** Room for the frame buffer's two pages. */
  readonly pages: readonly Int32Array[];
  /** The block holds a copy of this assembly's pieces from `firstPiece` up to `endPiece`. */
  private loaded: Assembly | null = null;
  private firstPiece = 0;
  private endPiece = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.block = KERNELS.block(layoutFor(width, height));
    this.block.arrays.packingOrders.set(PACKING_ORDERS);
    this.depths = this.block.arrays.depths.fill(Infinity);
    this.pages = [this.block.arrays.firstPage, this.block.arrays.secondPage];
  }

  setScissor({ left, bottom, right, top }: Scissor): void {
    this.block.arrays.registers.set([left, bottom, right, top]);
  }

  /** Counts the fragments of each of a group of pieces that begins at `first`, and the rows that the group crosses. */
  countFragments(assembly: Assembly, first: number, scissor: Scissor): { counts: Int32Array; rows: number } {
    const { kernels, arrays } = this.block;
    const { registers, edges, pieces } = arrays;
    this.loadPieces(assembly, first);
    this.setScissor(scissor);
    const counts = arrays.counts.subarray(0, this.endPiece - first);
    const rows = kernels
      ? kernels.countFragments(
          registers.byteOffset,
          edges.byteOffset,
          pieces.byteOffset,
          counts.length,
          counts.byteOffset,
        )
      : countFragments(scissor, pieces, counts);
    return { counts, rows };
  }

  /** Runs the kernel that fills a batch, as the block's registers say. */
  takeFragments(kernels: FragmentKernels, assembly: Assembly): void {
    const { registers, edges, planes, packingOrders, pixels, ordinals, colours, texels, pieces } = this.block.arrays;
    const piece = registers[REGISTER.nextPiece];
    if (assembly !== this.loaded || piece < this.firstPiece || piece >= this.endPiece) this.loadPieces(assembly, piece);
    kernels.takeFragments(
      registers.byteOffset,
      edges.byteOffset,
      planes.byteOffset,
      this.depths.byteOffset,
      packingOrders.byteOffset,
      pixels.byteOffset,
      ordinals.byteOffset,
      colours.byteOffset,
      texels.byteOffset,
      pieces.byteOffset,
      this.firstPiece,
      this.endPiece,
      BATCH_SIZE,
    );
  }

  private loadPieces(assembly: Assembly, first: number): void {
    this.loaded = assembly;
    this.firstPiece = first;
    this.endPiece = Math.min(first + LOADED_PIECES, assembly.pieces.length / PIECE_SIZE);
    this.block.arrays.pieces.set(assembly.pieces.subarray(first * PIECE_SIZE, this.endPiece * PIECE_SIZE));
  }
}
