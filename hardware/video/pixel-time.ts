import type { VideoMode } from '../bus/video-mode.ts';
import { MICROSECOND, type Nanoseconds, SECOND } from '../common/units.ts';
import { type VectorSpeedSettings, vectorSpeedsOf } from './vector-speeds.ts';

interface Timed {
  readonly mode: VideoMode;
  readonly settings: VectorSpeedSettings & { readonly display: 'raster' | 'vector' };
}

/**
 * Returns the time that the lit beam takes to cross one pixel. It takes a machine, or the page's description of one.
 */
export function pixelTimeOf({ mode, settings }: Timed): Nanoseconds {
  if (settings.display === 'raster') return SECOND / mode.pixelClockHz;
  return (vectorSpeedsOf(settings).writeUs * MICROSECOND) / mode.width;
}
