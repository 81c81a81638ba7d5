import type { FlickerAssessment } from './flicker.ts';

/** Fields that mean nothing on a display are left out. */
export interface Report {
  refreshHz?: number;
  lineRateHz?: number;
  pixelClockHz?: number;
  pixelTimeNs?: number;
  blankingFraction?: number;
  frameBufferBytes?: number;
  lutBytes?: number;
  simultaneousColors?: number;
  paletteColors?: number;
  displayListBytes?: number;
  /** One pass of a refreshed vector display, as a flat list of moves and strokes. */
  displayFileBytes?: number;
  passTimeUs?: number;
  hostBusyFraction?: number;
  flicker: Pick<FlickerAssessment, 'fusionHz' | 'verdict'>;
}
