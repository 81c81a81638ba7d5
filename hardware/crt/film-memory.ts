/** The block of memory that holds a film's planes. It runs each loop over them as a kernel, or as its plain twin. */
import { Kernels } from '../common/kernel-block.ts';
import { OPAQUE } from '../common/picture.ts';
import type { FilmGrid } from './film-grid.ts';
import code from './film-kernels.as.ts?wasm';
import * as plain from './film-kernels.ts';
import { paintSegments } from './spot-kernels.ts';
import { SEGMENT_FIELDS, SegmentBatch } from './spot-segments.ts';

/** Arrays are given by their addresses. */
interface FilmKernels {
  paintSegments(
    segments: number,
    count: number,
    planes: number,
    planeCount: number,
    planeBytes: number,
    width: number,
    sigma: number,
    rowLists: number,
    links: number,
  ): void;
  fadePlane(plane: number, count: number, share: number): void;
  addPlane(target: number, source: number, count: number, weight: number): void;
  develop(sources: number, sourceCount: number, words: number, count: number, records: number, strip: number): void;
  blendRows(row: number, other: number, count: number, share: number): void;
  sampleRow(to: number, count: number, row: number, columns: number, shares: number, gain: number, least: number): void;
}

const KERNELS = new Kernels<FilmKernels>(code);
/** The kernel goes down the planes once for each batch, so a batch is large enough for most whole pictures. */
const BATCH_SEGMENTS = 16_384;
/** A film has three groups of planes, and each has a batch. */
const BATCHES = 3;
/** The kernel develops this many texels at a time, and needs four floats of working memory for each. */
const STRIP_TEXELS = 512;
/** The spare floats after each plane, which a kernel may run into. */
const PLANE_GAP = 80;
/** `sampleRow` takes rows of up to this many values. */
export const LONGEST_SAMPLED_ROW = 1024;

const layoutOf = (width: number, height: number, planeCount: number, planeLength: number) =>
  ({
    segments: [Float64Array, BATCHES * BATCH_SEGMENTS * SEGMENT_FIELDS],
    rowLists: [Int32Array, height],
    links: [Int32Array, BATCH_SEGMENTS],
    sources: [Float32Array, 4 * planeCount],
    records: [Float32Array, 4 * STRIP_TEXELS],
    // The two values after a row stay 0, for the texels that lie outside it.
    row: [Float32Array, LONGEST_SAMPLED_ROW + 2],
    otherRow: [Float32Array, LONGEST_SAMPLED_ROW],
    columns: [Int32Array, width],
    shares: [Float32Array, width],
    words: [Int32Array, width * height],
    planes: [Float32Array, planeCount * planeLength],
  }) as const;

export class FilmMemory {
  /** A plane has one number for each texel, row by row from the top. One that is never used takes no real memory. */
  readonly planes: readonly Float32Array[];
  private readonly arrays;
  private readonly kernels: FilmKernels | null;
  private readonly planeBytes: number;
  private batchesInUse = 0;

  constructor(width: number, height: number, planeCount: number) {
    const planeLength = 16 * Math.ceil((width * height) / 16) + PLANE_GAP;
    const { arrays, kernels } = KERNELS.block(layoutOf(width, height, planeCount, planeLength));
    this.arrays = arrays;
    this.kernels = kernels;
    this.planeBytes = 4 * planeLength;
    this.planes = Array.from({ length: planeCount }, (_, index) =>
      arrays.planes.subarray(index * planeLength, index * planeLength + width * height),
    );
  }

  /** The caller fills this before it calls `sampleRow`. */
  get sampling(): plain.RowSampling {
    return this.arrays;
  }

  /** Gives a group of planes a batch of its own. */
  newBatch(): SegmentBatch {
    const length = BATCH_SEGMENTS * SEGMENT_FIELDS;
    const start = length * this.batchesInUse++;
    return new SegmentBatch(this.arrays.segments.subarray(start, start + length));
  }

  /** @param planes one, two or three planes that follow one another */
  paintSegments(batch: SegmentBatch, planes: readonly Float32Array[], grid: FilmGrid): void {
    const { kernels, planeBytes, arrays } = this;
    if (!kernels) {
      paintSegments(batch, planes, grid);
      return;
    }
    const { width, sigma } = grid;
    const [rowLists, links] = [arrays.rowLists.byteOffset, arrays.links.byteOffset];
    const [segments, first] = [batch.fields.byteOffset, planes[0].byteOffset];
    kernels.paintSegments(segments, batch.length, first, planes.length, planeBytes, width, sigma, rowLists, links);
  }

  fadePlane(plane: Float32Array, share: number): void {
    if (this.kernels) this.kernels.fadePlane(plane.byteOffset, plane.length, share);
    else plain.fadePlane(plane, share);
  }

  addPlane(target: Float32Array, source: Float32Array, weight: number): void {
    if (this.kernels) this.kernels.addPlane(target.byteOffset, source.byteOffset, target.length, weight);
    else plain.addPlane(target, source, weight);
  }

  develop(sources: readonly plain.TintedPlane[], gain: number, words: Int32Array): void {
    if (sources.length === 0) words.fill(OPAQUE);
    else if (this.kernels) this.developWith(this.kernels, sources, gain, words);
    else plain.develop(sources, gain, words);
  }

  private developWith(
    kernels: FilmKernels,
    sources: readonly plain.TintedPlane[],
    gain: number,
    words: Int32Array,
  ): void {
    const { arrays } = this;
    const addresses = new Uint32Array(arrays.sources.buffer, arrays.sources.byteOffset, arrays.sources.length);
    for (const [index, { plane, tint }] of sources.entries()) {
      addresses[4 * index] = plane.byteOffset;
      for (let channel = 0; channel < 3; channel++) arrays.sources[4 * index + 1 + channel] = gain * tint[channel];
    }
    const [table, records] = [arrays.sources.byteOffset, arrays.records.byteOffset];
    kernels.develop(table, sources.length, arrays.words.byteOffset, words.length, records, STRIP_TEXELS);
    words.set(arrays.words);
  }

  /** Takes the row that lies a share of the way between two rows from outside the film, for `sampleRow` to read. */
  loadRow(upper: Float32Array, lower: Float32Array, share: number): void {
    const { row, otherRow } = this.arrays;
    row.set(upper);
    otherRow.set(lower);
    if (this.kernels) this.kernels.blendRows(row.byteOffset, otherRow.byteOffset, upper.length, share);
    else plain.blendRows(row.subarray(0, upper.length), otherRow, share);
  }

  sampleRow(target: Float32Array, gain: number, least: number): void {
    const { kernels, arrays } = this;
    const [row, columns, shares] = [arrays.row.byteOffset, arrays.columns.byteOffset, arrays.shares.byteOffset];
    if (kernels) kernels.sampleRow(target.byteOffset, target.length, row, columns, shares, gain, least);
    else plain.sampleRow(target, arrays.row, arrays, gain, least);
  }
}
