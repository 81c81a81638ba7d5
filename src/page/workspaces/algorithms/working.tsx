import './working.css';
import type { JSX } from 'preact';
import type { Explanation, Worksheet } from '../../../exercises/worksheet/worksheet.ts';
import { Note } from '../../kit/sections.tsx';
import { isPlaying, step } from './playback.ts';
import { nextMove, progress } from './practice-progress.ts';
import { isPractising, refusal, solution } from './question.ts';
import { typeset } from './typeset.ts';

/** Working of more characters than this is shown in smaller type. */
const ROOM_IN_LARGE_TYPE = 190;

const listsImages = (formula: string): boolean => formula.includes(') (');

/** In practice the next decision is the student's to work out, and is given only after a wrong try. */
function explanationOf(sheet: Worksheet): Explanation {
  const whole = sheet.explain(step.value);
  if (!isPractising.value || !nextMove.value) return whole;
  if (!progress.value.wrongPixel)
    return { ...whole, working: whole.working.filter((line) => !line.startsWith('next')) };
  const [value] = sheet.explain(step.value + 1).working[0].split(', so');
  return { ...whole, note: `A hint for step ${step.value + 1}: ${value}` };
}

/** Shows the current step's lines of pseudocode, and its formulas with the numbers put in. */
export function Working(): JSX.Element {
  const sheet = solution.value?.sheet;
  if (!sheet) {
    return (
      <section class="step-working refused" aria-label="Working">
        <div role="alert">
          <Note kind="error">{refusal.value}</Note>
        </div>
      </section>
    );
  }
  const { code, working, note } = explanationOf(sheet);
  const isLong = [...working, note].join('').length > ROOM_IN_LARGE_TYPE;
  return (
    <section class="step-working" aria-label="Working">
      <ol class="pseudocode mono" aria-label="Pseudocode">
        {sheet.pseudocode.map((line, at) => (
          <li key={at} aria-current={code.includes(at) ? 'step' : undefined}>
            {line.split(/(←)/).map((part) => (part === '←' ? <span>←</span> : part))}
          </li>
        ))}
      </ol>
      <div
        class={isLong ? 'step-formulas long' : 'step-formulas'}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: long working scrolls, and the keyboard must reach it
        tabIndex={0}
        aria-live={isPlaying.value ? 'off' : 'polite'}
      >
        <h2 class="eyebrow">{step.value === 0 ? 'Setting up' : `Step ${step.value.toLocaleString('en')}`}</h2>
        {working.map((formula, at) => (
          <p key={at} class={listsImages(formula) ? 'hint' : undefined}>
            {typeset(formula)}
          </p>
        ))}
        {note && <Note kind="warn">{note}</Note>}
      </div>
    </section>
  );
}
