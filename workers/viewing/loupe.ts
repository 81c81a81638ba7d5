import type { VideoMode } from '../../hardware/bus/video-mode.ts';
import { blankPicture, type Picture, wordsOf } from '../../hardware/common/picture.ts';
import { clamp } from '../../hardware/common/units.ts';
import { onGlass } from '../../hardware/crt/strokes.ts';
import type { GlassArea } from '../../hardware/crt/vector-film.ts';
import type { Point } from '../protocol/messages.ts';

/** This is the loupe's width on the page, in CSS pixels. */
export const LOUPE_WIDTH_PX = 240;
export const LOUPE_ASPECT = 3 / 2;
const MOST_COLUMNS = 24;

/**
 * Returns the pixels under the loupe. They are whole, so that a raster's loupe and a vector display's cover the same
 * area.
 */
function windowAround(mode: VideoMode, centre: Point): { left: number; top: number; columns: number; rows: number } {
  const columns = Math.min(MOST_COLUMNS, Math.ceil(mode.width / 2.7));
  const rows = clamp(Math.round((columns / mode.width / LOUPE_ASPECT) * mode.height * mode.aspect), 1, mode.height);
  const left = clamp(Math.round(centre.x) - (columns >> 1), 0, mode.width - columns);
  const top = clamp(mode.height - 1 - Math.round(centre.y) - (rows >> 1), 0, mode.height - rows);
  return { left, top, columns, rows };
}

export function loupeViewport(mode: VideoMode, centre: Point): GlassArea {
  const { left, top, columns } = windowAround(mode, centre);
  const [x, y] = onGlass(mode, left - 0.5, mode.height - 0.5 - top);
  return { left: x, top: y, width: columns / mode.width };
}

/** Returns the part of a raster's picture that lies under the loupe. */
export function cropForLoupe(mode: VideoMode, picture: Picture, centre: Point): Picture {
  const { left, top, columns, rows } = windowAround(mode, centre);
  const linesPerRow = picture.height / mode.height;
  const crop = blankPicture(columns, rows * linesPerRow);
  for (let line = 0; line < crop.height; line++) {
    const start = (top * linesPerRow + line) * picture.width + left;
    wordsOf(crop).set(wordsOf(picture).subarray(start, start + columns), line * columns);
  }
  return crop;
}
