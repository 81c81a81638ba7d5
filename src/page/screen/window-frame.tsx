import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import type { Region } from '../../../workers/protocol/region.ts';
import { frame } from '../state/session/state.ts';

/** With less of the picture than this below the window, its label goes above it. */
const ROOM_FOR_LABEL = 0.09;

const percent = (share: number): string => `${100 * share}%`;

/** Marks the window in which a large bright picture shows its true flicker. */
export function WindowFrame({ machine }: { machine: number }): JSX.Element | null {
  // As text it compares equal from frame to frame, so the mark is drawn again only when it moves.
  const text = useComputed(() => JSON.stringify(frame.value?.tubes[machine]?.window ?? null));
  const region: Region | null = JSON.parse(text.value);
  if (!region) return null;
  const { left, top, width, height } = region;
  const style = { left: percent(left), top: percent(top), width: percent(width), height: percent(height) };
  const sides = [1 - top - height < ROOM_FOR_LABEL ? 'above' : 'below', left + width / 2 > 0.6 ? 'right' : 'left'];
  return (
    <div class="flicker-window" style={style}>
      <span class={sides.join(' ')}>Flicker at full strength</span>
    </div>
  );
}
