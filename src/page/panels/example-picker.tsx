import type { JSX } from 'preact';
import { type Example, experimentOf } from '../../examples/example.ts';
import { Select } from '../kit/choices.tsx';
import { borrowed, program, viewState } from '../state/desk.ts';
import { replaceExperiment } from '../state/navigation.ts';

const exampleId = viewState('example', '');

export function ExamplePicker({ examples }: { examples: readonly Example[] }): JSX.Element | null {
  if (borrowed.value) return null;
  const source = examples.find(({ id }) => id === exampleId.value);
  const isEdited = source?.program !== program.value;
  return (
    <Select
      label="Example"
      hint={source?.about}
      placeholder={source ? `${source.title}, edited` : 'Your own program'}
      options={Object.fromEntries(examples.map(({ id, title }) => [id, title]))}
      value={source && !isEdited ? source.id : null}
      onChange={(chosen) => {
        const example = examples.find(({ id }) => id === chosen);
        if (example) void replaceExperiment(experimentOf(example));
      }}
    />
  );
}
