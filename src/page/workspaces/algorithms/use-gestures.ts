import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { View } from '../../../exercises/figure/view.ts';
import type { Point } from '../../../exercises/steps/step.ts';
import { moveView } from './camera.ts';

/** A press that moves less than this many CSS pixels is a click. */
const CLICK_SLACK = 6;
const WHEEL_PIXELS_PER_DOUBLING = 300;
const WHEEL_LINE_PIXELS = 30;

export function placeIn(element: Element, { clientX, clientY }: MouseEvent): Point {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const halfway = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

type Handlers = Pick<
  JSX.IntrinsicElements['svg'],
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel' | 'onWheel'
>;

/**
 * A drag pans, and the wheel or a pinch zooms. `currentView` is called at each event, since several may come between
 * two renderings.
 */
export function useGestures(currentView: () => View, onClick: (place: Point) => void): Handlers {
  const pointers = useRef(new Map<number, Point>()).current;
  const isClick = useRef(false);
  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, placeIn(event.currentTarget, event));
      isClick.current = pointers.size === 1;
    },
    onPointerMove(event) {
      const [from, to] = [pointers.get(event.pointerId), placeIn(event.currentTarget, event)];
      if (!from || (isClick.current && distance(from, to) < CLICK_SLACK)) return;
      isClick.current = false;
      pointers.set(event.pointerId, to);
      const other = [...pointers.values()].find((place) => place !== to);
      if (!other) return moveView(currentView(), from, to);
      const factor = Math.max(1, distance(to, other)) / Math.max(1, distance(from, other));
      moveView(currentView(), halfway(from, other), halfway(to, other), factor);
    },
    onPointerUp(event) {
      if (pointers.delete(event.pointerId) && isClick.current) onClick(placeIn(event.currentTarget, event));
    },
    onPointerCancel: (event) => pointers.delete(event.pointerId),
    onWheel(event) {
      event.preventDefault();
      const place = placeIn(event.currentTarget, event);
      // A pinch on a touchpad comes as a small turn of the wheel, with Ctrl.
      const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : WHEEL_LINE_PIXELS) * (event.ctrlKey ? 4 : 1);
      moveView(currentView(), place, place, 2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING));
    },
  };
}
