/** The size and place of the window that shows the true flicker of a large bright picture. */
import type { Picture } from '../../../hardware/common/picture.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Region } from '../../protocol/region.ts';
import { FIELD } from './flash-area.ts';
import type { Shown } from './flash-rules.ts';

/** On a very small tube, the window takes no more than this of the width or the height. */
const LARGEST_SHARE = 0.5;
/** A new place needs the first of these shares of the best place's flicker. The present place is kept down to the second. */
const PART_TO_MOVE_TO = 0.7;
const PART_TO_STAY = 0.3;

const STOPS = [0.5, 0.35, 0.65, 0.2, 0.8, 0, 1];
const offCentre = ([across, down]: readonly number[]): number => Math.hypot(across - 0.5, down - 0.5);
/** Where the window's centre may be, in shares of the picture, nearest to the middle first. */
const CENTRES = STOPS.flatMap((across) => STOPS.map((down) => [across, down])).sort(
  (one, other) => offCentre(one) - offCentre(other),
);

/**
 * A window of whole pixels, as near to the middle as there is flicker to see. Null where one pixel is already too large.
 * @param shareOfField the most that it may cover of WCAG's field
 * @param flickerIn how much would flash in a region
 * @param present the window now on show, which is not moved without need
 */
export function placeWindow(
  shareOfField: number,
  picture: Picture,
  shown: Shown,
  flickerIn: (region: Region) => number,
  present: Region | null,
): Region | null {
  const pixelsAlong = (side: 'width' | 'height'): number =>
    Math.floor(Math.min(LARGEST_SHARE, (Math.sqrt(shareOfField) * FIELD[side]) / shown[side]) * picture[side]);
  const [columns, rows] = [pixelsAlong('width'), pixelsAlong('height')];
  if (columns === 0 || rows === 0) return null;
  const around = ([across, down]: readonly number[]): Region => ({
    left: clamp(Math.round(across * picture.width - columns / 2), 0, picture.width - columns) / picture.width,
    top: clamp(Math.round(down * picture.height - rows / 2), 0, picture.height - rows) / picture.height,
    width: columns / picture.width,
    height: rows / picture.height,
  });
  const places = CENTRES.map(around);
  const most = Math.max(...places.map(flickerIn));
  const kept = places.find((place) => present && isSameRegion(place, present));
  if (kept && flickerIn(kept) >= PART_TO_STAY * most) return kept;
  return places.find((place) => flickerIn(place) >= PART_TO_MOVE_TO * most) ?? null;
}

const isSameRegion = (one: Region, other: Region): boolean =>
  one.left === other.left && one.top === other.top && one.width === other.width && one.height === other.height;
