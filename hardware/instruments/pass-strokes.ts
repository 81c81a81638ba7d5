import type { Stroke } from '../crt/strokes.ts';
import type { VectorDisplay } from '../video-system.ts';

/** The strokes of this pass, as far as they are known: the last pass stands for what is not yet drawn. */
export function strokesOfPass({ tube }: VectorDisplay): readonly Stroke[] {
  return tube.kind === 'storage' ? [] : tube.wholePass.toArray();
}
