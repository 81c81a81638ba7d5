import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { InputError, orRefusal } from '../../../../hardware/common/input-error.ts';
import { ALGORITHM_EXAMPLES } from '../../../examples/algorithms.ts';
import type { Example } from '../../../examples/example.ts';
import { parseNumbers } from '../../../exercises/exercise-text.ts';
import { algorithmsOf, FIGURES, type Figure, hasVertices } from '../../../exercises/steps/exercise.ts';
import { toPoints } from '../../../exercises/steps/step.ts';
import { algorithmName } from '../../../exercises/worksheet/worksheet.ts';
import { Choice, Select } from '../../kit/choices.tsx';
import { Section } from '../../kit/sections.tsx';
import { NumberField, TextField } from '../../kit/text-field.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { experiment, lessonExperiment } from '../../state/project.ts';
import { fitFigure } from './camera.ts';
import { ConventionControls } from './convention-controls.tsx';
import { goToStep } from './playback.ts';
import { PRACTICE_FIGURES } from './practice.ts';
import { algorithm, exercise, figure, isPractising, numbersOf, refusalOf, solution } from './question.ts';
import { runOnMachine } from './to-machine.ts';

const FIGURE_TITLES: Record<Figure, string> = {
  line: 'Line',
  circle: 'Circle',
  ellipse: 'Ellipse',
  polygon: 'Polygon',
  flood: 'Flood fill',
  clip: 'Clip',
};

/** These label the numbers that come before any vertices. */
const LABELS: Record<Figure, readonly string[]> = {
  line: ['x₀', 'y₀', 'x₁', 'y₁'],
  circle: ['Centre x', 'Centre y', 'Radius'],
  ellipse: ['x', 'y', 'rx', 'ry'],
  polygon: [],
  flood: ['Seed x', 'Seed y'],
  clip: ['xA', 'yA', 'xB', 'yB', 'xmin', 'ymin', 'xmax', 'ymax'],
};

function hasItsFigure(example: Example): boolean {
  const { view } = experiment.value;
  const isSame = (key: string): boolean => String(view[key]) === String(example.view?.[key]);
  return !isPractising.value && ['figure', figure.value, 'algorithm'].every(isSame);
}

/** Makes a change to the figure, and shows the whole of the new one. */
function changeFigure(change: () => void): void {
  batch(() => {
    change();
    fitFigure();
    goToStep(Infinity);
  });
}

function setNumbers(numbers: readonly number[]): string | null {
  const refusal = refusalOf(figure.value, numbers);
  if (refusal) return refusal;
  changeFigure(() => {
    numbersOf[figure.value].value = numbers;
  });
  return null;
}

function Coordinates(): JSX.Element {
  const { figure: shown, numbers } = exercise.value;
  const labels = LABELS[shown];
  const setVertices = (text: string): string | null => {
    const typed = orRefusal(() => parseNumbers(text));
    return typed instanceof InputError ? typed.message : setNumbers([...numbers.slice(0, labels.length), ...typed]);
  };
  return (
    <>
      {labels.length > 0 && (
        <div class="exercise-numbers" style={{ '--across': Math.min(4, labels.length) }}>
          {labels.map((label, at) => (
            <NumberField
              key={shown + label}
              label={label}
              value={numbers[at]}
              disabled={isPractising.value}
              onChange={(value) => setNumbers(numbers.with(at, value + 0))}
            />
          ))}
        </div>
      )}
      {hasVertices(shown) && (
        <TextField
          key={shown}
          label="Vertices"
          hint="In order round the outline. Enter sets them."
          waitsForEnter
          value={toPoints(numbers.slice(labels.length))
            .map((vertex) => `(${vertex})`)
            .join(' ')}
          onChange={setVertices}
        />
      )}
    </>
  );
}

export function QuestionPanel(): JSX.Element {
  const shown = exercise.value;
  const figures = isPractising.value ? PRACTICE_FIGURES : FIGURES;
  const worked = solution.value?.worked;
  return (
    <section class="exercise-panel" aria-label="Exercise">
      {!lessonExperiment.value && (
        <Section>
          <ExamplePicker examples={ALGORITHM_EXAMPLES} isUnchanged={hasItsFigure} placeholder="Choose an example" />
        </Section>
      )}
      <Section>
        <div class="figure-choice">
          <Choice
            label="Figure"
            look="bare"
            options={Object.fromEntries(figures.map((each) => [each, FIGURE_TITLES[each]]))}
            value={shown.figure}
            onChange={(chosen) =>
              changeFigure(() => {
                figure.value = chosen as Figure;
              })
            }
          />
        </div>
        <Select
          label="Algorithm"
          options={Object.fromEntries(algorithmsOf(shown.figure).map((each) => [each, algorithmName(each)]))}
          value={shown.algorithm}
          onChange={(chosen) =>
            batch(() => {
              figure.value = shown.figure;
              algorithm.value = chosen;
            })
          }
        />
        <Coordinates />
      </Section>
      <ConventionControls />
      <div class="exercise-foot">
        <button
          type="button"
          class="button"
          disabled={!worked}
          title="Draw this figure in the Beam workspace"
          onClick={() => worked && runOnMachine(worked)}
        >
          Run on the machine
        </button>
      </div>
    </section>
  );
}
