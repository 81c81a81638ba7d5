import { expect, it } from 'vitest';
import { randomAt } from '../../../hardware/common/random.ts';
import { Session } from '../../../workers/session/session.ts';

const VIEW = { observer: 'eye', ghost: false, isLimited: false, shownWidthPx: 64, vectorWidth: 64, loupe: null };
const MOVING = 'top: CLEAR\nLINE FRAME % 60, 0, 30, 40\nSWAP\nJMP top';

it.each(['raster', 'vector'])('a %s tube at the monitor’s rate runs one refresh in every frame', (display) => {
  const session = new Session(() => 0);
  session.load({ program: MOVING, settings: { mode: '64x48', display }, isNew: true });
  session.play();
  const counts = Array.from({ length: 60 }, (_, frame) => {
    // Browsers round their clocks, some of them to a whole millisecond.
    const wallMs = (frame * 1000) / 60 + randomAt(frame) - 0.5;
    return session.frame({ wallMs, monitorHz: 60, view: VIEW, recycled: [] }).tubes[0].status.refreshes;
  });
  expect(new Set(counts.slice(2).map((count, index) => count - counts[index + 1]))).toEqual(new Set([1]));
});
