/** Lays the glow over a picture. Without a graphics card, this is several times faster than a canvas's own blending. */
import { Kernels } from '../../../hardware/common/kernel-block.ts';
import type { Picture } from '../../../hardware/common/picture.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Size } from '../../../software/imaging/shrink.ts';
import code from './glow-overlay.as.ts?wasm';

interface OverlayKernels {
  widen(glow: number, columns: number, rows: number, places: number, width: number, widened: number): void;
  lighten(widened: number, places: number, words: number, width: number, height: number): void;
}

const KERNELS = new Kernels<OverlayKernels>(code);

/** Serves pictures of one size. The size of the glow follows from that. */
export class GlowOverlay {
  /** Each call of `lay` overwrites it. */
  readonly result: Picture;
  private readonly block;

  constructor({ width, height }: Size, glow: Size) {
    this.block = KERNELS.block({
      glow: [Uint8Array, 4 * glow.width * glow.height],
      across: [Int32Array, width],
      down: [Int32Array, height],
      /** It has a spare row, which the last rows of the picture read with a share of 0. */
      widened: [Uint16Array, 4 * width * (glow.height + 1)],
      rgba: [Uint8ClampedArray, 4 * width * height],
    });
    const { across, down, rgba } = this.block.arrays;
    fillPlaces(across, glow.width);
    fillPlaces(down, glow.height);
    this.result = { width, height, rgba: rgba as Picture['rgba'] };
  }

  get hasSimd(): boolean {
    return this.block.kernels !== null;
  }

  lay(picture: Picture, glow: Picture): void {
    const { kernels, arrays } = this.block;
    const { across, down, widened, rgba } = arrays;
    const { width, height } = picture;
    rgba.set(picture.rgba);
    if (!kernels) {
      layGlow(this.result, glow, across, down);
      return;
    }
    arrays.glow.set(glow.rgba);
    kernels.widen(arrays.glow.byteOffset, glow.width, glow.height, across.byteOffset, width, widened.byteOffset);
    kernels.lighten(widened.byteOffset, down.byteOffset, rgba.byteOffset, width, height);
  }
}

/** Finds where the centre of each pixel along one axis lies among the centres of the glow's cells, in 256ths of a cell. */
function fillPlaces(places: Int32Array, cells: number): void {
  for (let pixel = 0; pixel < places.length; pixel++) {
    places[pixel] = Math.round(256 * clamp(((pixel + 0.5) * cells) / places.length - 0.5, 0, cells - 1));
  }
}

const blend = (first: number, second: number, share: number): number => first + ((second - first) * share) / 256;

function layGlow({ rgba }: Picture, glow: Picture, across: Int32Array, down: Int32Array): void {
  const levelAt = (row: number, place: number, gun: number): number => {
    const at = 4 * (row * glow.width + (place >> 8)) + gun;
    // A cell past the end has a share of 0.
    return blend(glow.rgba[at] ?? 0, glow.rgba[at + 4] ?? 0, place & 255);
  };
  for (let y = 0, at = 0; y < down.length; y++) {
    const row = down[y] >> 8;
    for (let x = 0; x < across.length; x++, at += 4) {
      for (let gun = 0; gun < 3; gun++) {
        const level = blend(levelAt(row, across[x], gun), levelAt(row + 1, across[x], gun), down[y] & 255);
        rgba[at + gun] = Math.max(rgba[at + gun], level);
      }
    }
  }
}
