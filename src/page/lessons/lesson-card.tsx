import './lessons.css';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Icon } from '../kit/icon.tsx';
import { workspace } from '../state/project.ts';
import { COURSE } from './course/course.ts';
import { fill, holds } from './reading.ts';
import { demonstrate, type Progress, predict, progress, startAgain } from './runner.ts';

function Predictions({ lesson, index, phase, prediction, readings }: Progress): JSX.Element {
  const { question, predictions } = lesson.steps[index];
  const atStart = { before: readings.before, now: readings.before };
  return (
    <fieldset class="predictions">
      <legend>{fill(question, atStart)}</legend>
      {predictions.map(({ text, when }, number) => {
        const isConfirmed = phase === 'done' && holds(when, readings);
        return (
          <button
            key={text}
            type="button"
            class={isConfirmed ? 'button borne-out' : 'button'}
            aria-pressed={number === prediction}
            disabled={phase === 'done'}
            onClick={() => predict(number)}
          >
            {fill(text, atStart, when)}
            {isConfirmed && <Icon name="check" />}
          </button>
        );
      })}
    </fieldset>
  );
}

function Result(now: Progress): JSX.Element | null {
  const { lesson, index, phase, prediction, readings, isTooFar } = now;
  const { task, until, predictions, outcome } = lesson.steps[index];
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => element.current?.scrollIntoView({ block: 'nearest' }), [phase]);
  if (prediction === null) return null;
  if (phase === 'trying') {
    return (
      <div ref={element} class="lesson-task">
        <p>
          <b>Try it.</b> {fill(task, readings, until[0])}
        </p>
        {isTooFar && <p class="too-far">That is too far. Go back a little, or set up again.</p>}
        <button type="button" class="button" onClick={() => demonstrate(now)}>
          Show me
        </button>
      </div>
    );
  }
  const wasRight = holds(predictions[prediction].when, readings);
  return (
    <div ref={element} class={wasRight ? 'lesson-outcome right' : 'lesson-outcome'}>
      <b>{wasRight ? 'As you predicted.' : 'Not what you predicted.'}</b> {fill(outcome, readings)}
    </div>
  );
}

function StepLinks({ lesson, index, phase }: Progress): JSX.Element {
  const nextLesson = COURSE[COURSE.indexOf(lesson) + 1];
  const [address, title] =
    index + 1 < lesson.steps.length
      ? [`#lesson/${lesson.id}/${index + 2}`, 'Next step']
      : nextLesson
        ? [`#lesson/${nextLesson.id}/1`, 'Next lesson']
        : [`#${workspace.value}`, 'Finish'];
  return (
    <div class="lesson-foot">
      {index > 0 && (
        <a
          class="button quiet"
          href={`#lesson/${lesson.id}/${index}`}
          aria-label="The step before"
          title="The step before"
        >
          <Icon name="back" />
        </a>
      )}
      <button type="button" class="button quiet" onClick={startAgain}>
        Set up again
      </button>
      <a class={phase === 'done' ? 'button primary' : 'button'} href={address}>
        {title}
      </a>
    </div>
  );
}

export function LessonCard(): JSX.Element | null {
  const now = progress.value;
  if (!now) return null;
  const { lesson, index, phase, readings } = now;
  const step = lesson.steps[index];
  return (
    <section class="lesson" aria-label="Lesson" data-phase={phase}>
      <div class="lesson-head">
        <p class="eyebrow">{lesson.title}</p>
        <a
          class="button quiet"
          href={`#${workspace.value}`}
          aria-label="Leave the lesson"
          title="Leave the lesson, and go back to your own work"
        >
          <Icon name="close" />
        </a>
        <div class="lesson-steps" role="img" aria-label={`Step ${index + 1} of ${lesson.steps.length}`}>
          {lesson.steps.map(({ title }, number) => (
            <i key={title} class={number <= index ? 'reached' : undefined} />
          ))}
        </div>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="lesson-body scrolls" tabIndex={0} aria-live="polite">
        <h2>{step.title}</h2>
        {phase === 'setting up' ? (
          <p class="hint">Setting up the machine…</p>
        ) : (
          <>
            <p>{fill(step.intro, { before: readings.before, now: readings.before })}</p>
            <Predictions {...now} />
            <Result {...now} />
          </>
        )}
      </div>
      <StepLinks {...now} />
    </section>
  );
}
