import type { JSX } from 'preact';
import { machines } from '../state/session/state.ts';
import { FrameScope, LineScope } from './raster-scopes.tsx';
import { VectorScope } from './vector-scope.tsx';

/** The first machine's whole frame, to scrub through. */
export function Timeline(): JSX.Element | null {
  const [machine] = machines.value;
  if (!machine) return null;
  return machine.settings.display === 'raster' ? <FrameScope mode={machine.mode} /> : <VectorScope />;
}

/** Its signals close up: one line, or a few strokes. */
export function CloseScope(): JSX.Element | null {
  const [machine] = machines.value;
  if (!machine) return null;
  return machine.settings.display === 'raster' ? <LineScope mode={machine.mode} /> : <VectorScope inDetail />;
}
