import type { JSX } from 'preact';
import { bound } from '../../kit/bound.ts';
import { formatCount, formatNumber } from '../../kit/number-format.ts';
import { Slider } from '../../kit/slider.tsx';
import { useKeys } from '../../state/keys.ts';
import { isProjecting, toggleProjecting } from '../../state/preferences.ts';
import { IconButton } from './icon-button.tsx';
import {
  FASTEST_RATE,
  goToStep,
  isPlaying,
  lastStep,
  SLOWEST_RATE,
  scaleRate,
  step,
  stepsPerSecond,
  togglePlaying,
  usePlayback,
} from './playback.ts';
import { solution } from './question.ts';

const stepBy = (count: number) => (): void => goToStep(step.peek() + count);

function goToNextMark(): void {
  const steps: readonly object[] = solution.peek()?.worked.steps ?? [];
  const marked = steps.flatMap((taken, at) => ('mark' in taken && taken.mark ? [at + 1] : []));
  goToStep(marked.find((each) => each > step.peek()) ?? marked[0] ?? step.peek());
}

export function ProjectButton(): JSX.Element {
  useKeys([{ keys: ['f'], does: 'Fill the screen, for projecting', run: toggleProjecting }]);
  const [icon, label] = isProjecting.value
    ? (['shrink', 'Leave the full screen'] as const)
    : (['expand', 'Fill the screen'] as const);
  return <IconButton icon={icon} label={label} shortcut="F" onClick={toggleProjecting} />;
}

export function StepBar(): JSX.Element {
  usePlayback();
  useKeys([
    { keys: [' '], does: 'Play or pause', run: togglePlaying },
    { keys: ['ArrowRight', 'ArrowDown'], does: 'Step forward', run: stepBy(1) },
    { keys: ['ArrowLeft', 'ArrowUp'], does: 'Step back', run: stepBy(-1) },
    {
      keys: ['Home', 'End'],
      does: 'Go to the first step, or the last',
      run: ({ key }) => goToStep(key === 'Home' ? 0 : Infinity),
    },
    { keys: ['m'], does: 'Go to the next marked step', run: goToNextMark },
    { keys: ['-', '+', '='], does: 'Halve or double the speed', run: ({ key }) => scaleRate(key === '-' ? 0.5 : 2) },
  ]);
  return (
    <section class="step-bar" aria-label="Transport">
      <IconButton
        icon={isPlaying.value ? 'pause' : 'play'}
        label={isPlaying.value ? 'Pause' : 'Play'}
        shortcut="Space"
        look="primary"
        onClick={togglePlaying}
      />
      <IconButton icon="first" label="First step" shortcut="Home" onClick={() => goToStep(0)} />
      <IconButton icon="back" label="Step back" shortcut="←" look="" onClick={stepBy(-1)} />
      <IconButton icon="forward" label="Step forward" shortcut="→" look="" onClick={stepBy(1)} />
      <IconButton icon="last" label="Last step" shortcut="End" onClick={() => goToStep(Infinity)} />
      <div class="step-slider wide">
        <Slider
          label="Step"
          min={0}
          max={lastStep.value}
          value={step.value}
          format={(value) => `${formatCount(value)} of ${formatCount(lastStep.value)}`}
          onChange={goToStep}
        />
      </div>
      <div class="step-slider">
        <Slider
          label="Speed"
          step="log"
          min={SLOWEST_RATE}
          max={FASTEST_RATE}
          {...bound(stepsPerSecond)}
          format={(value) => `${formatNumber(value)} a second`}
        />
      </div>
      <ProjectButton />
    </section>
  );
}
