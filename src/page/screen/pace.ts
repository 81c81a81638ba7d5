/** How fast the beam is seen to move, which decides what can usefully be drawn of it. */
import { computed } from '@preact/signals';
import { lineRateHz } from '../../../hardware/bus/video-mode.ts';
import { SECOND } from '../../../hardware/common/units.ts';
import { machines, throttledFrame } from '../state/session/state.ts';
import { speed } from '../state/view.ts';

/** What an eye can follow: the spot itself, only its progress through the frame, or neither. */
type Pace = 'spot' | 'frame' | 'blur';

const FASTEST_FOLLOWED = { linesASecond: 8, framesASecond: 2.5, vectorFramesASecond: 1 };

function paceOf(index: number): Pace {
  const [machine, latest] = [machines.value[index], throttledFrame.value];
  const tube = latest?.tubes[index];
  if (!machine || !tube) return 'blur';
  if (latest.isExamining) return 'spot';
  const framesASecond = (SECOND / tube.status.frameNs) * speed.value;
  if (framesASecond > FASTEST_FOLLOWED.framesASecond) return 'blur';
  if (latest.state !== 'running') return 'spot';
  const isSlow =
    machine.settings.display === 'raster'
      ? lineRateHz(machine.mode) * speed.value <= FASTEST_FOLLOWED.linesASecond
      : framesASecond <= FASTEST_FOLLOWED.vectorFramesASecond;
  return isSlow ? 'spot' : 'frame';
}

/** The pace of each machine's beam. */
export const paces = [0, 1].map((index) => computed(() => paceOf(index)));
