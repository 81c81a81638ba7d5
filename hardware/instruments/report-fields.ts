import type { FlickerAssessment } from './flicker.ts';

/** A field that has no meaning for the kind of display is left out. */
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
  /** This is the size of one pass of a refreshed vector display, as a flat list of moves and strokes. */
  displayFileBytes?: number;
  passTimeUs?: number;
  hostBusyFraction?: number;
  flicker: Pick<FlickerAssessment, 'fusionHz' | 'verdict'>;
}
