import './tube-caption.css';
import type { ComponentChildren, JSX } from 'preact';
import { VECTOR_PRESETS } from '../../../hardware/video/vector-speeds.ts';
import type { Frame } from '../../../workers/protocol/messages.ts';
import { formatShare, formatSpeed, formatTime } from '../kit/number-format.ts';
import { loaded, throttledFrame } from '../state/session/state.ts';
import { aids, speed } from '../state/view.ts';
import { FlashLimitBadge } from './flash-limit.tsx';
import { FlickerNotices, StandInTag } from './flicker-notices.tsx';

/** In wall time. A shorter rest of the vector beam is over before words about it could be read. */
const LONG_REST_NS = 3e9;

/** Why the tube looks as it does, where that could be taken for a fault. */
function explain(latest: Frame): string {
  const [{ look, status }] = latest.tubes;
  const { settings, mode } = loaded.value.machines[0] ?? {};
  const ghost = aids.ghost.value ? ' The blue ghost is an aid.' : '';
  if (latest.progress !== null) return `Running there: ${formatShare(latest.progress, 2)}.`;
  if (mode && status.beam.kind === 'raster' && status.pixelWrites === 0 && status.processor === 'halted') {
    return `Nothing was drawn on this screen. From the bottom left, x runs to ${mode.width - 1} and y to ${mode.height - 1}.`;
  }
  if (settings?.display === 'vector' && VECTOR_PRESETS[settings.vectorPreset].stores) {
    return 'A storage tube keeps what is written on it, so it needs no refresh. It can only be erased as a whole.';
  }
  if (look === 'camera') return `This instant’s light: all but the newest has faded already.${ghost}`;
  if (look !== 'trail') return 'Too fast to follow: the eye blends the beam’s passes into one picture.';
  const { beam } = status;
  const restsFor =
    beam.kind === 'vector' && beam.state === 'idle' && beam.strokesDrawn === 0 ? 1 - status.shareOfFrame : 0;
  if (
    latest.state === 'running' &&
    (restsFor * status.frameNs) / speed.value > LONG_REST_NS &&
    status.processor !== 'fetching'
  ) {
    return 'The list is drawn, and the beam rests until the next refresh. Drag the timeline back to see it again.';
  }
  const length = formatTime(status.frameNs);
  if (latest.state !== 'running') return `Paused. The trail is what an eye still holds of this ${length} frame.`;
  return `One ${length} frame, stretched to ${formatTime(status.frameNs / speed.value, 2)}. The eye keeps a fading trail.`;
}

function troubleOf(latest: Frame): { kind: string; text: string } | null {
  const { refusal, programErrors } = loaded.value;
  const [error] = programErrors;
  const [diagnostic] = latest.tubes.flatMap((tube) => tube.status.diagnostics);
  if (refusal) return { kind: 'error', text: refusal };
  if (error) return { kind: 'error', text: `Line ${error.line}: ${error.message} The last good program runs on.` };
  if (diagnostic) return { kind: diagnostic.severity, text: `Line ${diagnostic.line}: ${diagnostic.message}` };
  if (latest.slowedTo === null) return null;
  return {
    kind: 'warning',
    text: `This computer cannot keep up, so simulated time runs at ${formatSpeed(latest.slowedTo)}.`,
  };
}

function Explanation({ children }: { children?: ComponentChildren }): JSX.Element | null {
  const latest = throttledFrame.value;
  if (!latest) return null;
  const trouble = troubleOf(latest);
  if (trouble) return <p class={trouble.kind}>{trouble.text}</p>;
  if (latest.tubes.some((tube) => tube.isLimiting || tube.standInHz !== null)) return <FlickerNotices />;
  return <p>{children ?? explain(latest)}</p>;
}

/** The line under the tube. Trouble and the flash limit come before the workspace's own words, and those before ours. */
export function TubeCaption({ children }: { children?: ComponentChildren }): JSX.Element {
  return (
    <div class="tube-caption">
      <StandInTag />
      <Explanation>{children}</Explanation>
      <FlashLimitBadge />
    </div>
  );
}
