import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import type { Machine } from '../../hardware/machine.ts';
import { shrink, sizeWithin } from '../../software/imaging/shrink.ts';
import type { View } from '../protocol/messages.ts';
import { inProportion } from './proportion.ts';
import { Viewer } from './viewer.ts';

/** How the tubes are looked at. `speed` is simulated seconds in a second. */
export interface Look extends Pick<View, 'observer' | 'ghost'> {
  readonly speed: number;
}

interface Format {
  /** Of one tube's picture, in pixels. A larger raster is reduced, and a vector display is given this size. */
  readonly largest: { readonly width: number; readonly height: number };
  /** Pictures a second; null for a still. */
  readonly rateHz: number | null;
  /** Whether the pictures pass the flash limit, as they do in the page. */
  readonly isLimited: boolean;
}

const GAP_PX = 16;
/** A slide may fill a lecture hall's screen, so the flash limit takes the tube to be this wide. */
export const SHOWN_WIDTH_PX = 1024;
const STILL_MONITOR_HZ = 60;
/** A picture has no glass, and no aid to mark a window with. */
const PLAIN_VIEW = { shownWidthPx: SHOWN_WIDTH_PX, hasShadedLines: false, allowsWindow: false, loupe: null };

/** Takes pictures of the tubes as the page shows them, side by side. */
export class FrameCapture {
  /** Whether the flash limit smoothed the last picture. */
  isSmoothing = false;
  private readonly viewers: Viewer[] = [];
  private readonly latest: Picture[] = [];

  constructor(
    private readonly look: Look,
    private readonly format: Format,
  ) {}

  /** @param wallMs the picture's time in its film */
  shoot(machines: readonly Machine[], wallMs: number): Picture {
    const { look, latest } = this;
    const { largest, rateHz, isLimited } = this.format;
    this.isSmoothing = false;
    for (const [index, machine] of machines.entries()) {
      const { aspect } = machine.mode;
      const vectorWidth = Math.round(Math.min(largest.width, largest.height * aspect));
      const view = { ...look, ...PLAIN_VIEW, isLimited, vectorWidth };
      const request = { wallMs, monitorHz: rateHz ?? STILL_MONITOR_HZ, view, recycled: [] };
      const motion = { speed: look.speed, isRunning: rateHz !== null };
      this.viewers[index] ??= new Viewer();
      const { picture, isLimiting, standInHz } = this.viewers[index].frame(
        machine,
        Viewer.plan(machine, request, look.speed),
        request,
        motion,
      );
      this.isSmoothing ||= isLimiting && standInHz === null;
      if (picture) latest[index] = machine.display.kind === 'raster' ? inProportion(picture, aspect) : picture;
      if (picture && rateHz) latest[index] = shrink(latest[index], sizeWithin(latest[index], largest));
    }
    if (latest.length === 1) return latest[0];
    // The raster stands on the left, as it does in the page.
    return sideBySide(machines[0].display.kind === 'vector' ? latest.toReversed() : latest);
  }
}

/** The larger is reduced to the other's height. */
function sideBySide(pictures: readonly Picture[]): Picture {
  const height = Math.min(...pictures.map((picture) => picture.height));
  const tiles = pictures.map((picture) => shrink(picture, sizeWithin(picture, { width: Infinity, height })));
  const whole = blankPicture(
    tiles.reduce((width, tile) => width + GAP_PX + tile.width, -GAP_PX),
    height,
  );
  const words = wordsOf(whole).fill(OPAQUE);
  let left = 0;
  for (const tile of tiles) {
    const from = wordsOf(tile);
    for (let y = 0; y < height; y++)
      words.set(from.subarray(y * tile.width, (y + 1) * tile.width), y * whole.width + left);
    left += tile.width + GAP_PX;
  }
  return whole;
}
