import { expect, it } from 'vitest';
import { isOn, limited, record, WHITE } from '../recordings.ts';

it('after a long gap, it smooths one more picture, from which a new smoothing could start, and then lets go', () => {
  const flashing = record((_x, _y, t) => (isOn(t, 10) ? WHITE : 0), { seconds: 2 });
  const still = record(() => WHITE, { seconds: 0.1 }).map((frame) => ({ ...frame, wallMs: frame.wallMs + 10_000 }));
  const [first, second] = limited([...flashing, ...still]).slice(flashing.length);
  expect(first).toMatchObject({ acting: true, settling: true });
  expect(second).toMatchObject({ acting: false, settling: false });
});
