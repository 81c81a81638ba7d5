import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import type { Point } from '../../../exercises/steps/step.ts';
import { compass, point } from '../../../exercises/worksheet/notation.ts';
import { Section } from '../../kit/sections.tsx';
import { NumberField } from '../../kit/text-field.tsx';
import { fitFigure } from './camera.ts';
import { lastStep } from './playback.ts';
import { MAX_PRACTICE_NUMBER } from './practice.ts';
import { nextMove, progress, revealNext, startAgain, tryPixel } from './practice-progress.ts';
import { isWholeWithin, practiceNumber, type Solution } from './question.ts';
import { ProjectButton } from './step-bar.tsx';
import { StepTable } from './step-table.tsx';
import { typeset } from './typeset.ts';

const MOVES = [1, 0, -1].flatMap((dy) => [-1, 0, 1].map((dx): Point => [dx, dy]));

function setExercise(wanted: number): string | null {
  if (!isWholeWithin(1, MAX_PRACTICE_NUMBER)(wanted))
    return `Give a whole number from 1 to ${MAX_PRACTICE_NUMBER.toLocaleString('en')}.`;
  batch(() => {
    practiceNumber.value = wanted;
    fitFigure();
  });
  return null;
}

const nextExercise = (): void => void setExercise((practiceNumber.value % MAX_PRACTICE_NUMBER) + 1);

/** Shows a button for each of the last pixel's eight neighbours, for the keyboard and for small screens. */
function MovePad(): JSX.Element {
  const move = ([dx, dy]: Point): void => {
    const from = nextMove.peek()?.from;
    if (from) tryPixel([from[0] + dx, from[1] + dy]);
  };
  return (
    <fieldset class="move-pad" aria-label="Move">
      {MOVES.map((by) => {
        const name = compass([0, 0], by);
        if (name === '') return <span key="here" />;
        return (
          <button key={name} type="button" class="button" onClick={() => move(by)}>
            {name}
          </button>
        );
      })}
    </fieldset>
  );
}

export function PracticeTab({ solution }: { solution: Solution }): JSX.Element {
  const { step } = progress.value;
  return (
    <>
      <Section>
        <div class="practice-head">
          <NumberField
            label="Exercise number"
            hint="The same number sets the same exercise for everyone. Click each next pixel on the grid, or give its direction here."
            value={practiceNumber.value}
            onChange={setExercise}
          />
          <MovePad />
        </div>
      </Section>
      <StepTable solution={solution} step={step} lastRow={step} />
    </>
  );
}

function prompt(): string {
  const { step, missed, wrongPixel } = progress.value;
  const [move, last] = [nextMove.value, lastStep.value];
  if (!move) return `Finished: ${last - missed.length} of ${last} steps right at the first try.`;
  if (wrongPixel) return `Not ${point(wrongPixel)}. Try step ${step + 1} again.`;
  const praise = step > 0 && !missed.includes(step) ? 'Right. ' : '';
  return `${praise}Step ${step + 1} of ${last}: which pixel comes after ${point(move.from)}?`;
}

/** Takes the transport's place, since playing would give the answer away. */
export function PracticeBar(): JSX.Element {
  const isFinished = !nextMove.value;
  return (
    <section class="step-bar" aria-label="Practice">
      <p class={progress.value.wrongPixel ? 'practice-prompt wrong' : 'practice-prompt'} role="status">
        {typeset(prompt())}
      </p>
      <button type="button" class="button" onClick={isFinished ? startAgain : revealNext}>
        {isFinished ? 'Try it again' : 'Show me'}
      </button>
      <button type="button" class={isFinished ? 'button primary' : 'button'} onClick={nextExercise}>
        Next exercise
      </button>
      <ProjectButton />
    </section>
  );
}
