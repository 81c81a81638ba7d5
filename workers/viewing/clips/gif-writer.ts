import { GIFEncoder } from 'gifenc/dist/gifenc.esm.js';
import { blueOf, greenOf, redOf } from '../../../hardware/common/colour.ts';
import { blankPicture, type Picture, wordOf, wordsOf } from '../../../hardware/common/picture.ts';
import { clamp, type Rgb } from '../../../hardware/common/units.ts';
import { NearestColour } from '../../../hardware/memory/nearest-colour.ts';
import { choosePalette, coloursOf } from '../../../software/imaging/choose-palette.ts';

/** The last of the 256 entries stands for a pixel that has not changed. */
const UNCHANGED = 255;
const KEEP_PREVIOUS_FRAME = 1;

/** In gun levels, by row. It hides the bands of a fading trail, and unlike a dither by pixel it keeps the runs that pack well. */
const ROW_DITHER = [-6, 2, -2, 6];

/** A looping GIF with one palette throughout, so that what stands still does not shimmer. */
export class GifWriter {
  private readonly encoder = GIFEncoder();
  private readonly palette: Rgb[];
  private readonly nearest: NearestColour;
  private readonly rowOffsets: readonly number[];
  private shown: Uint8Array | null = null;

  /** @param samples pictures from all through the film, of one size, to choose the palette from */
  constructor(
    samples: readonly Picture[],
    private readonly delayMs: number,
  ) {
    const all = blankPicture(samples[0].width, samples[0].height * samples.length);
    for (const [index, { rgba }] of samples.entries()) all.rgba.set(rgba, index * rgba.length);
    // Black must be exact, or the dark of the tube would be tinted.
    const exact = coloursOf(all, 8, UNCHANGED - 1);
    this.palette = [0, ...(exact ?? choosePalette(all, UNCHANGED - 1, 8, false))];
    this.rowOffsets = exact ? [0] : ROW_DITHER;
    this.nearest = new NearestColour(this.palette);
  }

  /** Gives the picture as it will be shown, in the palette's colours. */
  add(picture: Picture): Picture {
    const indices = this.indicesOf(picture);
    const { shown } = this;
    const changes = shown ? indices.map((index, at) => (index === shown[at] ? UNCHANGED : index)) : indices;
    this.encoder.writeFrame(changes, picture.width, picture.height, {
      palette: shown ? undefined : this.fullTable(),
      delay: this.delayMs,
      transparent: shown !== null,
      transparentIndex: UNCHANGED,
      dispose: KEEP_PREVIOUS_FRAME,
    });
    this.shown = indices;
    return this.pictureOf(indices, picture);
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.encoder.finish();
    return this.encoder.bytes();
  }

  private indicesOf(picture: Picture): Uint8Array {
    const words = wordsOf(picture);
    const indices = new Uint8Array(words.length);
    for (let y = 0, at = 0; y < picture.height; y++) {
      const offset = this.rowOffsets[y % this.rowOffsets.length];
      // Scaled down in the dark, so that black stays black.
      const gun = (level: number): number => clamp(Math.round(level + offset * Math.min(1, level / 32)), 0, 255);
      for (let x = 0; x < picture.width; x++, at++) {
        const word = words[at];
        indices[at] =
          x > 0 && word === words[at - 1]
            ? indices[at - 1]
            : this.nearest.indexOf(gun(word & 255), gun((word >> 8) & 255), gun((word >> 16) & 255));
      }
    }
    return indices;
  }

  private pictureOf(indices: Uint8Array, { width, height }: Picture): Picture {
    const picture = blankPicture(width, height);
    const [words, colours] = [wordsOf(picture), Int32Array.from(this.palette, wordOf)];
    for (let at = 0; at < words.length; at++) words[at] = colours[indices[at]];
    return picture;
  }

  private fullTable(): number[][] {
    return Array.from({ length: UNCHANGED + 1 }, (_, index) =>
      [redOf, greenOf, blueOf].map((gun) => gun(this.palette[index] ?? 0)),
    );
  }
}
