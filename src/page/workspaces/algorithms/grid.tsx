import './grid.css';
import { h, type JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { roundHalfUp } from '../../../../hardware/common/units.ts';
import { drawFigure } from '../../../exercises/figure/draw.ts';
import { toGrid, toScreen, type View } from '../../../exercises/figure/view.ts';
import type { Point } from '../../../exercises/steps/step.ts';
import { useSize } from '../../kit/use-size.ts';
import { useKeys } from '../../state/keys.ts';
import { fitFigure, keepInSight, lookAt, lookCloselyAt, moveView, viewOf } from './camera.ts';
import { ARROWS, DragHandles } from './drag-handles.tsx';
import { IconButton } from './icon-button.tsx';
import { bounds, focus, key, SCREEN, shapes, stepOfPixel } from './picture.ts';
import { goToStep, step } from './playback.ts';
import { tryPixel } from './practice-progress.ts';
import { isPractising, solution } from './question.ts';
import { useGestures } from './use-gestures.ts';

const ZOOM_FACTOR = 1.6;
/** These distances are in CSS pixels. */
const PAN_DISTANCE = 80;
const SMALLEST_SIDE = 60;
const PAN_KEYS: Readonly<Record<string, Point>> = {
  a: ARROWS.ArrowLeft,
  d: ARROWS.ArrowRight,
  w: ARROWS.ArrowUp,
  s: ARROWS.ArrowDown,
};

function ViewButtons({ view }: { view: View }): JSX.Element {
  const zoom = (factor: number) => (): void => {
    const middle = toScreen(view, view.centre);
    moveView(view, middle, middle, factor);
  };
  const lookClosely = (): void => lookCloselyAt(view, focus.peek() ?? view.centre);
  const pan = (event: KeyboardEvent): void => {
    const [dx, dy] = PAN_KEYS[event.key.toLowerCase()].map((sign) => (sign * PAN_DISTANCE) / view.scale);
    lookAt([view.centre[0] + dx, view.centre[1] + dy], view.scale);
  };
  useKeys([
    { keys: ['w', 'a', 's', 'd'], does: 'Pan the grid', run: pan },
    { keys: ['z'], does: 'Zoom to this step', run: lookClosely },
    { keys: ['0'], does: 'Fit the whole figure', run: fitFigure },
  ]);
  return (
    <div class="grid-buttons">
      <IconButton icon="minus" label="Zoom out" onClick={zoom(1 / ZOOM_FACTOR)} />
      <IconButton icon="plus" label="Zoom in" onClick={zoom(ZOOM_FACTOR)} />
      <IconButton icon="target" label="Zoom to this step" shortcut="Z" onClick={lookClosely} />
      <button type="button" class="button quiet" title="Fit the whole figure (0)" onClick={fitFigure}>
        Fit
      </button>
    </div>
  );
}

function ColourKey(): JSX.Element {
  return (
    <ul class="grid-key hint" aria-label="Key">
      {key.value.map(({ ink, isHollow, meaning }) => (
        <li key={ink} class={isHollow ? 'hollow' : undefined} style={{ '--ink': SCREEN[ink] }}>
          {meaning}
        </li>
      ))}
    </ul>
  );
}

function pick(pixel: Point): void {
  if (isPractising.peek()) tryPixel(pixel);
  else if (stepOfPixel(pixel) >= 0) goToStep(stepOfPixel(pixel));
}

export function Grid(): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const currentView = (): View => viewOf(bounds.value, size);
  const view = currentView();
  const isLaidOut = Math.min(size.width, size.height) > SMALLEST_SIDE;
  const gestures = useGestures(currentView, (place) => pick(toGrid(currentView(), place).map(roundHalfUp) as Point));

  // The view follows the stepping, but stays put while the figure itself is being changed.
  const before = useRef(solution.value);
  useEffect(() => {
    if (isLaidOut && focus.value && before.current === solution.value) keepInSight(view, focus.value);
    before.current = solution.value;
  }, [step.value, solution.value]);

  const title = solution.value?.sheet.title ?? 'This exercise cannot be worked';
  return (
    <section class="grid-stage" aria-label="Figure">
      <div class="grid-head">
        <h2 title={title}>{title}</h2>
        <ViewButtons view={view} />
      </div>
      <div ref={box} class={isPractising.value ? 'grid-paper practising' : 'grid-paper'}>
        {isLaidOut && (
          <svg role="img" aria-label={`${title}, at step ${step.value}`} {...size} {...gestures}>
            {drawFigure(shapes.value, view, SCREEN).map(({ tag, attributes, text }) => h(tag, attributes, text))}
          </svg>
        )}
        {isLaidOut && !isPractising.value && <DragHandles view={view} />}
        <ColourKey />
      </div>
    </section>
  );
}
