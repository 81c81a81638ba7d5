import type { Stroke } from '../crt/strokes.ts';
import type { VectorDisplay } from '../video-system.ts';

/** The strokes of a whole pass. While a pass is being drawn, they are those of the one before it. */
export function strokesOfPass({ tube }: VectorDisplay): readonly Stroke[] {
  return tube.kind === 'storage' ? [] : tube.wholePass.toArray();
}
