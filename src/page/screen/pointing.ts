/** Pointing at a tube, by mouse, finger or keyboard. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { VideoMode } from '../../../hardware/bus/video-mode.ts';
import { clamp } from '../../../hardware/common/units.ts';
import type { Point } from '../../../workers/protocol/messages.ts';
import { isPointerInUse } from '../state/keys.ts';

interface Pointed extends Point {
  readonly machine: number;
  readonly isDown: boolean;
  readonly isByKeyboard: boolean;
}

/** The pixel under the pointer or the keyboard's cursor. */
export const pointed = signal<Pointed | null>(null);
/** The pixel that was last clicked. */
export const clicked = signal<Pointed | null>(null);

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
const STRIDES_ACROSS = 64;

type Handlers = Pick<
  JSX.IntrinsicElements['div'],
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerLeave' | 'onKeyDown' | 'onKeyUp' | 'onFocus' | 'onBlur'
>;

/** For the element that covers the picture exactly. `onPress` hears the start of each click. */
export function pointingHandlers(machine: number, mode: VideoMode, onPress: (pixel: Pointed) => void): Handlers {
  const point = ({ x, y }: Point, isDown: boolean, isByKeyboard: boolean): Pointed => {
    const pixel = { x: clamp(x, 0, mode.width - 1), y: clamp(y, 0, mode.height - 1), machine, isDown, isByKeyboard };
    if (JSON.stringify(pixel) !== JSON.stringify(pointed.peek())) pointed.value = pixel;
    return pixel;
  };
  const follow = (event: PointerEvent): Pointed => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const x = Math.floor(((event.clientX - box.left) / box.width) * mode.width);
    const y = mode.height - 1 - Math.floor(((event.clientY - box.top) / box.height) * mode.height);
    return point({ x, y }, (event.buttons & 1) === 1, false);
  };
  const press = (pixel: Pointed): void => {
    clicked.value = pixel;
    onPress(pixel);
  };
  const leave = (): void => {
    if (pointed.peek()?.machine === machine) pointed.value = null;
  };
  const cursor = (): Point & { isDown?: boolean } => pointed.peek() ?? { x: mode.width >> 1, y: mode.height >> 1 };

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press(follow(event));
    },
    onPointerMove: follow,
    onPointerUp: follow,
    onPointerLeave: leave,
    onFocus: () => isPointerInUse() || point(cursor(), false, true),
    onBlur: () => pointed.peek()?.isByKeyboard && leave(),
    onKeyDown(event) {
      const arrow = ARROWS[event.key];
      // After a click the arrows still step the beam.
      if (isPointerInUse() || (!arrow && event.key !== 'Enter')) return;
      event.preventDefault();
      const { x, y, isDown = false } = cursor();
      const stride = event.shiftKey ? 1 : Math.ceil(mode.width / STRIDES_ACROSS);
      if (arrow) point({ x: x + stride * arrow.x, y: y + stride * arrow.y }, isDown, true);
      else if (!event.repeat) press(point({ x, y }, true, true));
    },
    onKeyUp: ({ key }) => key === 'Enter' && !isPointerInUse() && point(cursor(), false, true),
  };
}
