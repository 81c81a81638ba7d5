import { blankPicture, OPAQUE, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import type { Machine } from '../../hardware/machine.ts';
import { shrink, sizeWithin } from '../../software/imaging/shrink.ts';
import type { View } from '../protocol/messages.ts';
import { inProportion } from './proportion.ts';
import { TubeLimit } from './tube-limit.ts';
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

/** One tube's part of a saved picture. */
export interface Tile {
  readonly picture: Picture;
  readonly isVector: boolean;
  /** Whether the flash limit smoothed it. */
  readonly isSmoothed: boolean;
}

/** Takes pictures of one tube as the page shows it. */
export class FrameCapture {
  private readonly viewer = new Viewer();
  private readonly limit = new TubeLimit();
  private latest = blankPicture(1, 1);

  constructor(
    private readonly look: Look,
    private readonly format: Format,
  ) {}

  /** @param wallMs the picture's time in its film */
  shoot(machine: Machine, wallMs: number): Tile {
    const { look, viewer, limit } = this;
    const { largest, rateHz, isLimited } = this.format;
    const { aspect } = machine.mode;
    const vectorWidth = Math.round(Math.min(largest.width, largest.height * aspect));
    const view = { ...look, ...PLAIN_VIEW, isLimited, vectorWidth };
    const request = { wallMs, monitorHz: rateHz ?? STILL_MONITOR_HZ, view, recycled: [] };
    const motion = { speed: look.speed, isRunning: rateHz !== null };
    const plan = Viewer.plan(machine, request, look.speed);
    const shot = viewer.shoot(machine, plan, request, motion, limit.isSettling(view));
    const { picture, isLimiting, standInHz } = limit.deliver(shot, view);
    const isVector = machine.display.kind === 'vector';
    if (picture) this.latest = isVector ? picture : inProportion(picture, aspect);
    if (picture && rateHz) this.latest = shrink(this.latest, sizeWithin(this.latest, largest));
    return { picture: this.latest, isVector, isSmoothed: isLimiting && standInHz === null };
  }
}

/** Makes one picture of the tubes. The raster stands on the left, as it does in the page. */
export function joinTiles(tiles: readonly Tile[]): Picture {
  const pictures = tiles.map(({ picture }) => picture);
  if (pictures.length === 1) return pictures[0];
  return sideBySide(tiles[0].isVector ? pictures.toReversed() : pictures);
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
