import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { clamp, roundHalfUp } from '../../../../hardware/common/units.ts';
import { toGrid, toScreen, type View, visibleBox } from '../../../exercises/figure/view.ts';
import { boxHolds, type Point } from '../../../exercises/steps/step.ts';
import { point } from '../../../exercises/worksheet/notation.ts';
import { keepInSight, lookAt } from './camera.ts';
import { type Handle, handlesOf } from './handles.ts';
import { goToStep } from './playback.ts';
import { exercise, numbersOf } from './question.ts';
import { placeIn } from './use-gestures.ts';

export const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

function move(handle: Handle, view: View, to: Point): void {
  const entry = numbersOf[exercise.peek().figure];
  const moved = handle.movedTo(to.map(roundHalfUp) as Point);
  if (moved.every((value, at) => value === entry.value[at])) return;
  batch(() => {
    // A view that kept fitting the figure would slide away under the pointer.
    lookAt(view.centre, view.scale);
    entry.value = moved;
    goToStep(Infinity);
  });
}

function DragHandle({ handle, view }: { handle: Handle; view: View }): JSX.Element {
  const [left, top] = toScreen(view, handle.at);
  return (
    <button
      type="button"
      class={boxHolds(visibleBox(view), handle.at) ? 'grid-handle' : 'grid-handle beyond'}
      style={{ left: `${left}px`, top: `${top}px` }}
      aria-label={`${handle.name}, at ${point(handle.at)}. The arrow keys move it.`}
      title={`${handle.name} ${point(handle.at)}`}
      onFocus={() => keepInSight(view, handle.at)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => {
        const grid = event.currentTarget.parentElement;
        if (!grid || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
        const { left: low, right: high, bottom, top: highest } = visibleBox(view, -0.5);
        const [x, y] = toGrid(view, placeIn(grid, event));
        move(handle, view, [clamp(x, low, high), clamp(y, bottom, highest)]);
      }}
      onPointerUp={(event) => event.currentTarget.blur()}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow) return;
        event.preventDefault();
        const to: Point = [handle.at[0] + arrow[0], handle.at[1] + arrow[1]];
        move(handle, view, to);
        keepInSight(view, to);
      }}
    />
  );
}

export function DragHandles({ view }: { view: View }): JSX.Element {
  return (
    <>
      {handlesOf(exercise.value).map((handle) => (
        <DragHandle key={handle.name} handle={handle} view={view} />
      ))}
    </>
  );
}
