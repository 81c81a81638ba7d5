import './timing.css';
import type { JSX } from 'preact';
import { Choice } from '../../../kit/choices.tsx';
import { Note } from '../../../kit/sections.tsx';
import { viewChoice } from '../../../state/project.ts';
import { isRaster, survey } from '../state.ts';
import { FrameTiming } from './frame-timing.tsx';
import { MultiplyAdd } from './multiply-add.tsx';

const timed = viewChoice('timed', ['sum', 'frame']);

function ThisFrame(): JSX.Element | null {
  if (!isRaster.value)
    return <Note>On a vector display the beam is far slower than any stage, and it alone sets the pace.</Note>;
  return survey.value ? <FrameTiming survey={survey.value} /> : <Note>This picture has no mesh in it to time.</Note>;
}

export function Timing(): JSX.Element {
  const choose = (work: typeof timed.value): void => {
    timed.value = work;
  };
  return (
    <>
      <div class="timed">
        <Choice
          label="What is timed"
          look="bare"
          options={{ sum: 'a + b × c', frame: 'This frame' }}
          value={timed.value}
          onChange={choose}
        />
      </div>
      <p class="hint">
        Time runs to the right, and each colour is one item. Hatched, it is done but waits for the next stage.
      </p>
      {timed.value === 'sum' ? <MultiplyAdd /> : <ThisFrame />}
    </>
  );
}
