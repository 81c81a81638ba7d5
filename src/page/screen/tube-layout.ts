import { ScanPattern } from '../../../hardware/bus/scan-pattern.ts';
import type { VideoMode } from '../../../hardware/bus/video-mode.ts';
import type { Point } from '../../../workers/protocol/messages.ts';
import type { Size } from '../kit/use-size.ts';

export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The picture's size, and the room around it for the beam's overshoot, in CSS pixels. */
export interface TubeLayout extends Size {
  readonly margins: Margins;
}

/** The bezel's width, in CSS pixels. */
export const BEZEL_PX = 10;
/** The picture gives up this share of its width, at most, to be a whole number of the monitor's pixels to a spot. */
const MOST_GIVEN_UP = 0.1;
const NO_MARGINS: Margins = { left: 0, right: 0, top: 0, bottom: 0 };

/** How far the beam goes beyond each edge in the porches, in pictures. */
function overshootOf(mode: VideoMode): Margins {
  const { horizontal, vertical } = mode;
  return {
    left: horizontal.backPorch / horizontal.active,
    right: horizontal.frontPorch / horizontal.active,
    top: vertical.backPorch / vertical.active,
    bottom: vertical.frontPorch / vertical.active,
  };
}

export function layOutTube(room: Size, mode: VideoMode, showsBlanking: boolean, pixelRatio: number): TubeLayout {
  const { left, right, top, bottom } = showsBlanking ? overshootOf(mode) : NO_MARGINS;
  const widest = Math.min(
    (room.width - 2 * BEZEL_PX) / (1 + left + right),
    ((room.height - 2 * BEZEL_PX) / (1 + top + bottom)) * mode.aspect,
  );
  const most = Math.max(1, Math.floor(widest * pixelRatio));
  const whole = most - (most % mode.width);
  const pixelsAcross = whole >= most * (1 - MOST_GIVEN_UP) ? whole : most;
  const width = pixelsAcross / pixelRatio;
  const height = Math.max(1, Math.round(pixelsAcross / mode.aspect)) / pixelRatio;
  const snap = (length: number): number => Math.round(length * pixelRatio) / pixelRatio;
  const margins = {
    left: snap(left * width),
    right: snap(right * width),
    top: snap(top * height),
    bottom: snap(bottom * height),
  };
  return { width, height, margins };
}

/** Where the centre of a pixel is, as CSS for an element laid over the picture. */
export function placeOf({ x, y }: Point, mode: VideoMode): { left: string; top: string } {
  return { left: `${(100 * (x + 0.5)) / mode.width}%`, top: `${100 - (100 * (y + 0.5)) / mode.height}%` };
}

const patterns = new WeakMap<VideoMode, ScanPattern>();

export function patternOf(mode: VideoMode): ScanPattern {
  const pattern = patterns.get(mode) ?? new ScanPattern(mode);
  patterns.set(mode, pattern);
  return pattern;
}
