/** What is drawn over a vector display and is not its light. */
import type { JSX } from 'preact';
import { clamp } from '../../../hardware/common/units.ts';
import { useInspection } from '../state/session/inspection.ts';
import { frame } from '../state/session/state.ts';
import { aids } from '../state/view.ts';
import { paces } from './pace.ts';
import type { AidProps } from './raster-aids.tsx';

function DarkMoves({ machine, layout }: AidProps): JSX.Element {
  const ends = useInspection('beam', 'darkMoves', [machine], 100) ?? [];
  const path = ends.map((value, at) => `${['M', ' ', 'L', ' '][at % 4]}${(value * layout.width).toFixed(1)}`);
  return (
    <svg class="aid-layer" aria-hidden="true">
      <path class="dark-path faint" d={path.join('')} />
    </svg>
  );
}

function SpotMarker({ machine, mode, layout }: AidProps): JSX.Element | null {
  const beam = frame.value?.tubes[machine]?.status.beam;
  if (beam?.kind !== 'vector') return null;
  const x = clamp((beam.x + 0.5) / mode.width, 0, 1) * layout.width;
  const y = clamp(1 - (beam.y + 0.5) / mode.height, 0, 1) * layout.height;
  const isLit = beam.state === 'drawing' || beam.state === 'dwelling';
  return <div class={isLit ? 'spot-marker' : 'spot-marker dark'} style={{ transform: `translate(${x}px, ${y}px)` }} />;
}

export function VectorAids(props: AidProps): JSX.Element | null {
  if (paces[props.machine].value !== 'spot') return null;
  return (
    <>
      {aids.retrace.value && <DarkMoves {...props} />}
      {aids.marker.value && <SpotMarker {...props} />}
    </>
  );
}
