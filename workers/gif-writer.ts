import { GIFEncoder } from 'gifenc/dist/gifenc.esm.js';
import { blueOf, greenOf, redOf } from '../hardware/colour.ts';
import { choosePalette, coloursOf } from '../hardware/memory/choose-palette.ts';
import { NearestColour } from '../hardware/memory/nearest-colour.ts';
import { blankPicture, type Picture, wordsOf } from '../hardware/picture.ts';
import type { Rgb } from '../hardware/units.ts';

/** The last of the 256 entries stands for a pixel that has not changed. */
const UNCHANGED = 255;
const KEEP_PREVIOUS_FRAME = 1;

/** A looping GIF with one palette throughout, so that what stands still does not shimmer. */
export class GifWriter {
  private readonly encoder = GIFEncoder();
  private readonly palette: Rgb[];
  private readonly nearest: NearestColour;
  private shown: Uint8Array | null = null;

  /** @param samples pictures from all through the film, of one size, to choose the palette from */
  constructor(
    samples: readonly Picture[],
    private readonly delayMs: number,
  ) {
    const all = blankPicture(samples[0].width, samples[0].height * samples.length);
    for (const [index, { rgba }] of samples.entries()) all.rgba.set(rgba, index * rgba.length);
    // Black must be exact, or the dark of the tube would be tinted.
    this.palette = [0, ...(coloursOf(all, 8, UNCHANGED - 1) ?? choosePalette(all, UNCHANGED - 1, 8, false))];
    this.nearest = new NearestColour(this.palette);
  }

  add(picture: Picture): void {
    const words = wordsOf(picture);
    const indices = new Uint8Array(words.length);
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      indices[at] =
        word === words[at - 1]
          ? indices[at - 1]
          : this.nearest.indexOf(word & 255, (word >> 8) & 255, (word >> 16) & 255);
    }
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
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.encoder.finish();
    return this.encoder.bytes();
  }

  private fullTable(): number[][] {
    return Array.from({ length: UNCHANGED + 1 }, (_, index) =>
      [redOf, greenOf, blueOf].map((gun) => gun(this.palette[index] ?? 0)),
    );
  }
}
