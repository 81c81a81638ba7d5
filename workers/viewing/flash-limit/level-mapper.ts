/** Multiplies the light of pixels, by passing each gun's level through a table. */
import { LIGHT_OF_LEVEL, levelOfLight } from '../../../hardware/common/colour.ts';
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import { OPAQUE } from '../../../hardware/common/picture.ts';
import code from './level-mapper.as.ts?wasm';

const KERNELS = new Kernels<{ mapAll(words: number, count: number, levels: number): void }>(code);
const BATCH_PIXELS = 4096;

/** What each gun level becomes when its light is multiplied by `gain`. */
export const levelsAtGain = (gain: number): Uint8Array =>
  new Uint8Array(256).map((_, level) => levelOfLight(LIGHT_OF_LEVEL[level] * gain));

export const mapLevels = (word: number, levels: Uint8Array): number =>
  OPAQUE | levels[word & 255] | (levels[(word >> 8) & 255] << 8) | (levels[(word >> 16) & 255] << 16);

/** It keeps nothing from one call to the next. */
export class LevelMapper {
  private readonly block = KERNELS.block({ levels: [Uint8Array, 256], batch: [Int32Array, BATCH_PIXELS] });

  /** Changes the pixels of each row in place. */
  map(rows: readonly Int32Array[], levels: Uint8Array): void {
    this.block.arrays.levels.set(levels);
    for (const row of rows) {
      for (let start = 0; start < row.length; start += BATCH_PIXELS)
        this.mapBatch(row.subarray(start, start + BATCH_PIXELS));
    }
  }

  private mapBatch(words: Int32Array): void {
    const { kernels, arrays } = this.block;
    const { levels, batch } = arrays;
    if (kernels) {
      batch.set(words);
      kernels.mapAll(batch.byteOffset, words.length, levels.byteOffset);
      words.set(batch.subarray(0, words.length));
    } else {
      for (let at = 0; at < words.length; at++) words[at] = mapLevels(words[at], levels);
    }
  }
}
