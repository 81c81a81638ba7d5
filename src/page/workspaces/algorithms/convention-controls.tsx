import type { JSX } from 'preact';
import { parseConvention } from '../../../exercises/exercise-text.ts';
import { type Convention, MAX_DECIMAL_PLACES } from '../../../exercises/steps/conventions.ts';
import { conventionsInPlay, tieOf } from '../../../exercises/steps/exercise.ts';
import { counted } from '../../../exercises/worksheet/notation.ts';
import { Choice, Select } from '../../kit/choices.tsx';
import { Section } from '../../kit/sections.tsx';
import { exercise, isPractising, setConventions } from './question.ts';

interface Control {
  readonly label: string;
  readonly hint: string;
  readonly options: Readonly<Record<string, string>>;
}

/** Keys that are whole numbers would be listed first, so each carries a word. */
const PLACES = Array.from({ length: MAX_DECIMAL_PLACES + 1 }, (_, places) => [
  `${places} places`,
  counted(places, 'decimal place'),
]);

const CONTROLS: Record<Convention, Control> = {
  tie: {
    label: 'Tie rule',
    hint: 'Where a decision of exactly 0 steps.',
    options: { diagonal: 'Diagonal', straight: 'Straight' },
  },
  decision: {
    label: 'Decision',
    hint: 'Whether it keeps its Δx/2, or its 5/4.',
    options: { whole: 'Whole', fractional: 'Fractional' },
  },
  rounding: {
    label: 'Rounding',
    hint: '−1.5 goes up to −1, or away to −2.',
    options: { 'half-up': 'Half up', 'half-away': 'Half away', truncate: 'Truncate' },
  },
  precision: {
    label: 'Precision',
    hint: 'With few digits, a long line drifts.',
    options: {
      exact: 'Exact, as on paper',
      float64: '64-bit float',
      float32: '32-bit float',
      ...Object.fromEntries(PLACES),
    },
  },
  start: {
    label: 'Start from',
    hint: 'From the left, A→B and B→A agree.',
    options: { first: 'First end', left: 'Left end' },
  },
  axis: {
    label: 'Step along',
    hint: 'The shorter axis leaves gaps.',
    options: { auto: 'Longer axis', x: 'x', y: 'y' },
  },
  edges: {
    label: 'Order of sides',
    hint: 'Which side an end is moved to first.',
    options: { 'left-first': 'Left first', 'top-first': 'Top first' },
  },
};

function ConventionControl({ name }: { name: Convention }): JSX.Element {
  const value = name === 'tie' ? tieOf(exercise.value) : exercise.value.conventions[name];
  const Kind = name === 'precision' ? Select : Choice;
  return (
    <Kind
      {...CONTROLS[name]}
      value={typeof value === 'number' ? `${value} places` : value}
      onChange={(chosen) => setConventions({ [name]: parseConvention(name, chosen.split(' ')[0]) })}
    />
  );
}

/** Shows only the conventions that can change this exercise's table. */
export function ConventionControls(): JSX.Element {
  const names = conventionsInPlay(exercise.value).filter((name) => name !== 'axis' || !isPractising.value);
  return (
    <Section title="Your book’s conventions">
      {names.map((name) => (
        <ConventionControl key={name} name={name} />
      ))}
      {names.length === 0 && <p class="hint">None of them bears on this algorithm.</p>}
    </Section>
  );
}
