import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Frame } from '../../../workers/protocol/messages.ts';
import { formatTime } from '../kit/number-format.ts';
import { paces } from '../screen/pace.ts';
import { goTo } from '../state/session/commands.ts';
import { useInspection } from '../state/session/inspection.ts';
import { throttledFrame } from '../state/session/state.ts';
import { Scope } from './scope.tsx';

/** A vector beam's deflection and intensity: over a whole refresh, or over the few dozen strokes around the beam. */
export function VectorScope({ inDetail = false }: { inDetail?: boolean }): JSX.Element {
  const pace = paces[0].value;
  const signals = useInspection(
    'beam',
    'vectorSignals',
    [0, inDetail, pace === 'spot'],
    inDetail && pace === 'spot' ? 120 : 500,
  );
  const lanes = useMemo(
    () => [
      { name: 'X', weight: 1.4, traces: [{ values: signals?.x ?? [0], colour: '#8fb4ff' }] },
      { name: 'Y', weight: 1.4, traces: [{ values: signals?.y ?? [0], colour: '#8fb4ff' }] },
      { name: 'intensity', traces: [{ values: signals?.intensity ?? [0], colour: '#c9d3df' }] },
    ],
    [signals],
  );
  const { fromNs = 0, spanNs = 0 } = signals ?? {};
  const cursorOf = ({ tubes: [{ status }] }: Frame): number | null => {
    if (pace === 'blur' || (inDetail && (pace !== 'spot' || !signals))) return null;
    return inDetail ? (status.shareOfFrame * status.frameNs - fromNs) / spanNs : status.shareOfFrame;
  };
  const scrub = (share: number): void => {
    const frameNs = throttledFrame.peek()?.tubes[0].status.frameNs ?? 1;
    goTo({ shareOfFrame: inDetail ? (fromNs + 0.999 * share * spanNs) / frameNs : share });
  };
  const detail = inDetail ? `${formatTime(spanNs)} of the pass` : `${formatTime(spanNs, 4)}. Drag to scrub.`;
  return (
    <Scope
      title={inDetail ? 'Strokes' : 'Vector refresh'}
      detail={signals ? detail : 'Nothing is being refreshed.'}
      lanes={lanes}
      cursorOf={cursorOf}
      onScrub={scrub}
    />
  );
}
