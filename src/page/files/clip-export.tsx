import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { SECOND } from '../../../hardware/common/units.ts';
import { Icon } from '../kit/icon.tsx';
import { formatBytes, formatCount, formatSpeed, formatTime } from '../kit/number-format.ts';
import { Note } from '../kit/sections.tsx';
import { Slider } from '../kit/slider.tsx';
import { pause, play } from '../state/session/commands.ts';
import { view } from '../state/session/frames.ts';
import { inspect } from '../state/session/inspection.ts';
import { sessionState, status } from '../state/session/state.ts';
import { download } from './download.ts';

interface Progress {
  readonly share?: number;
  readonly savedBytes?: number;
  readonly notice?: string | null;
  readonly refusal?: string;
}

/**
 * The worker records a copy of the machines, a little at each call. The tube is paused meanwhile, to leave it the time.
 */
async function film(
  durationNs: number,
  speed: number,
  report: (share: number) => void,
  stop: AbortSignal,
): Promise<Progress> {
  const { observer, ghost } = view.peek();
  const wasRunning = sessionState.peek() === 'running';
  pause();
  try {
    await inspect('capture', 'startClip', { observer, ghost, speed }, durationNs);
    while (!stop.aborted) {
      const answer = await inspect('capture', 'continueClip');
      if (!answer) return { refusal: 'The machine stopped before the clip was finished.' };
      report(answer.share);
      if (!answer.gif) continue;
      download('clip.gif', answer.gif, 'image/gif');
      return { savedBytes: answer.gif.length, notice: answer.notice };
    }
    await inspect('capture', 'abandonClip');
    return {};
  } catch (error) {
    return { refusal: (error as Error).message };
  } finally {
    if (wasRunning) play();
  }
}

export function ClipExport(): JSX.Element {
  const [frames, setFrames] = useState(1);
  const [seconds, setSeconds] = useState(4);
  const [{ share, savedBytes, notice, refusal }, setProgress] = useState<Progress>({});
  const stopper = useRef<AbortController>(null);
  useEffect(() => () => stopper.current?.abort(), []);
  const durationNs = Math.min(frames * (status.value?.frameNs ?? SECOND / 60), seconds * SECOND);
  const speed = durationNs / (seconds * SECOND);
  const isFilming = share !== undefined;
  const start = async (): Promise<void> => {
    stopper.current = new AbortController();
    setProgress({ share: 0 });
    setProgress(await film(durationNs, speed, (done) => setProgress({ share: done }), stopper.current.signal));
  };
  return (
    <div class="files-part">
      <h3 class="eyebrow">A slow-motion clip for slides</h3>
      <div class="files-pair">
        <Slider
          label="Frames of the tube"
          value={frames}
          min={1}
          max={60}
          format={formatCount}
          disabled={isFilming}
          onChange={setFrames}
        />
        <Slider
          label="Length of the clip"
          value={seconds}
          min={1}
          max={20}
          format={(value) => `${value} s`}
          disabled={isFilming}
          onChange={setSeconds}
        />
      </div>
      <div class="files-clip">
        {isFilming ? (
          <progress aria-label="Filming" value={share} />
        ) : (
          <p class="hint" role="status">
            {savedBytes
              ? `Saved as clip.gif, ${formatBytes(savedBytes)}.`
              : `${formatTime(durationNs)} from this moment, at ${formatSpeed(speed)}, as a looping GIF.`}
          </p>
        )}
        <button type="button" class="button" onClick={isFilming ? () => stopper.current?.abort() : start}>
          <Icon name={isFilming ? 'close' : 'download'} />
          {isFilming ? 'Cancel' : 'Make the clip'}
        </button>
      </div>
      {notice && <Note kind="warn">{notice}</Note>}
      {refusal && <Note kind="error">{refusal}</Note>}
    </div>
  );
}
