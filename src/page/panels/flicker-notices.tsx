import './flash-limit.css';
import type { JSX } from 'preact';
import type { TubeFrame } from '../../../workers/protocol/messages.ts';
import { formatRate } from '../kit/number-format.ts';
import { throttledFrame } from '../state/session/state.ts';
import { speed } from '../state/view.ts';

/** The rate at which the tube's light would be seen to rise and fall. Twitter is the flicker of a steady picture. */
const trueRateOf = ({ look, status }: TubeFrame): number =>
  (status.refreshHz * speed.value) / (look === 'steady' ? 2 : 1);

const isStandIn = (tube: TubeFrame): boolean => tube.standInHz !== null && tube.standInHz < 0.99 * trueRateOf(tube);

/** Where the flicker is at its true depth, and where it is turned down. */
function strengthOf({ isLimiting, window }: TubeFrame): string {
  if (window) return 'Kept faint outside the window.';
  return isLimiting ? 'Kept faint for safety.' : 'At full strength.';
}

function wordsFor(tube: TubeFrame): string {
  const { look, standInHz, window } = tube;
  if (standInHz === null) {
    return `This flashes over three times a second, so you see it smoothed${window ? ', except in the window' : ''}.`;
  }
  const what = `${formatRate(trueRateOf(tube))} ${look === 'steady' ? 'twitter' : 'flicker'}`;
  const rate = isStandIn(tube) ? `shown at ${formatRate(standInHz, 2)} for your monitor` : 'at its true rate';
  return `${what}, ${rate}. ${strengthOf(tube)}`;
}

/** Says what stands between the tube's light and the viewer. */
export function FlickerNotices(): JSX.Element | null {
  const tubes = throttledFrame.value?.tubes ?? [];
  const tube = tubes.find(({ isLimiting }) => isLimiting) ?? tubes.find(({ standInHz }) => standInHz !== null);
  if (!tube) return null;
  const which = tubes.length > 1 ? `${tube.status.beam.kind === 'vector' ? 'Vector' : 'Raster'}: ` : '';
  return <p>{which + wordsFor(tube)}</p>;
}

/** Stays beside the caption even when that has something more urgent to say. */
export function StandInTag(): JSX.Element | null {
  return throttledFrame.value?.tubes.some(isStandIn) ? <span class="stand-in-tag">Stand-in</span> : null;
}
