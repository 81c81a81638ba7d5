/** An array larger than this is not kept, so that one huge mesh does not hold its memory for ever. */
const MOST_BYTES_KEPT = 16 << 20;

/** Working space that is used again for each mesh, because fresh memory costs more than most of the work done in it. */
export class ScratchArray<Numbers extends Float32Array | Float64Array> {
  private kept: Numbers;

  constructor(private readonly Type: new (length: number) => Numbers) {
    this.kept = new Type(0);
  }

  /** The array holds whatever was left in it, and is valid until the next call. */
  take(length: number): Numbers {
    if (length <= this.kept.length) return this.kept.subarray(0, length) as Numbers;
    const array = new this.Type(length);
    if (array.byteLength <= MOST_BYTES_KEPT) this.kept = array;
    return array;
  }
}
