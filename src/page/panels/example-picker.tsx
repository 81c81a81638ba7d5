import type { JSX } from 'preact';
import { type Example, experimentOf } from '../../examples/example.ts';
import { Select } from '../kit/choices.tsx';
import { replaceExperiment } from '../state/navigation.ts';
import { lessonExperiment, program, viewState } from '../state/project.ts';

const exampleId = viewState('example', '');

interface ExamplePickerProps {
  readonly examples: readonly Example[];
  /** Whether an example is still on show as it was opened. By default, its program must be unchanged. */
  readonly isUnchanged?: (example: Example) => boolean;
  /** What the menu says while no example is on show, in place of the edited example's name and hint. */
  readonly placeholder?: string;
}

const hasItsProgram = (example: Example): boolean => example.program === program.value;

export function ExamplePicker(props: ExamplePickerProps): JSX.Element | null {
  const { examples, isUnchanged = hasItsProgram, placeholder } = props;
  if (lessonExperiment.value) return null;
  const source = examples.find(({ id }) => id === exampleId.value);
  const shown = source && isUnchanged(source) ? source : undefined;
  return (
    <Select
      label="Example"
      hint={(placeholder ? shown : source)?.about}
      placeholder={placeholder ?? (source ? `${source.title}, edited` : 'Your own program')}
      options={Object.fromEntries(examples.map(({ id, title }) => [id, title]))}
      value={shown?.id ?? null}
      onChange={(chosen) => {
        const example = examples.find(({ id }) => id === chosen);
        if (example) void replaceExperiment(experimentOf(example));
      }}
    />
  );
}
