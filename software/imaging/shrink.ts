import { LIGHT_OF_LEVEL, levelOfLight } from '../../hardware/common/colour.ts';
import { blankPicture, type Picture } from '../../hardware/common/picture.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The largest size in the picture's proportions that fits `room`. A picture is never enlarged. */
export function sizeWithin(picture: Size, room: Size): Size {
  return scaledSize(picture, Math.min(1, room.width / picture.width, room.height / picture.height));
}

export function scaledSize({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** Each new pixel is the mean light of the area that it covers, so that fine detail keeps its brightness. */
export function shrink(picture: Picture, size: Size): Picture {
  if (size.width === picture.width && size.height === picture.height) return picture;
  const shrinker = new Shrinker(picture, size);
  const rowBytes = 4 * picture.width;
  for (let y = 0; y < picture.height; y++) shrinker.addRow(picture.rgba.subarray(y * rowBytes, (y + 1) * rowBytes));
  return shrinker.picture;
}

/** Shrinks a picture a row at a time, top row first, so that a large one need never be held whole. */
export class Shrinker {
  readonly picture: Picture;
  /** The light of the row being gathered, three guns for each of the source's columns. */
  private readonly light: Float32Array;
  private rowsTaken = 0;
  private rowsMade = 0;

  constructor(
    private readonly from: Size,
    to: Size,
  ) {
    this.picture = blankPicture(to.width, to.height);
    this.light = new Float32Array(3 * from.width);
  }

  /** Positions are counted in 1 / (source height × new height) of the picture, which keeps them whole. */
  addRow(rgba: Uint8ClampedArray): void {
    const rowHeight = this.picture.height;
    const bottom = ++this.rowsTaken * rowHeight;
    const overhang = bottom - (this.rowsMade + 1) * this.from.height;
    this.gather(rgba, (rowHeight - Math.max(0, overhang)) / this.from.height);
    if (overhang < 0) return;
    this.finishRow();
    if (overhang > 0) this.gather(rgba, overhang / this.from.height);
  }

  private gather(rgba: Uint8ClampedArray, share: number): void {
    const { light } = this;
    for (let from = 0, to = 0; to < light.length; from += 4, to += 3) {
      light[to] += share * LIGHT_OF_LEVEL[rgba[from]];
      light[to + 1] += share * LIGHT_OF_LEVEL[rgba[from + 1]];
      light[to + 2] += share * LIGHT_OF_LEVEL[rgba[from + 2]];
    }
  }

  private finishRow(): void {
    const { light } = this;
    const { width, rgba } = this.picture;
    const span = this.from.width / width;
    for (let x = 0, to = 4 * width * this.rowsMade; x < width; x++, to += 4) {
      const left = x * span;
      const right = Math.min(this.from.width, left + span);
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let column = left | 0; column < right; column++) {
        const share = (Math.min(right, column + 1) - Math.max(left, column)) / span;
        red += share * light[3 * column];
        green += share * light[3 * column + 1];
        blue += share * light[3 * column + 2];
      }
      rgba[to] = levelOfLight(red);
      rgba[to + 1] = levelOfLight(green);
      rgba[to + 2] = levelOfLight(blue);
      rgba[to + 3] = 255;
    }
    light.fill(0);
    this.rowsMade++;
  }
}
