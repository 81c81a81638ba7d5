/** The classic first pipeline: a multiplier and an adder that work out a + b × c for one value after another. */
import type { JSX } from 'preact';
import {
  durationOf,
  timetableOf,
  type Visit,
  type Workload,
} from '../../../../../hardware/drawing/pipeline/stage-line.ts';
import { formatNumber, formatTime } from '../../../kit/number-format.ts';
import { Slider } from '../../../kit/slider.tsx';
import { type ViewState, viewState } from '../../../state/project.ts';
import { SpaceTime } from './space-time.tsx';

const STEP_NS = 5;
const LONGEST_NS = 40;
const MOST_VALUES = 100;

const wholeNumber = (key: string, fallback: number, lowest: number, highest: number): ViewState<number> =>
  viewState(key, fallback, (saved) => Number.isInteger(saved) && Number(saved) >= lowest && Number(saved) <= highest);

const multiplyNs = wholeNumber('multiplyNs', 10, STEP_NS, LONGEST_NS);
const addNs = wholeNumber('addNs', 10, STEP_NS, LONGEST_NS);
const values = wholeNumber('values', 10, 1, MOST_VALUES);
const clockNs = wholeNumber('clockNs', 20, 0, 2 * LONGEST_NS * MOST_VALUES);

const bound = (state: ViewState<number>): { value: number; onChange: (value: number) => void } => ({
  value: state.value,
  onChange(value) {
    state.value = value;
  },
});

function sumIn({ item, stage }: Visit): string {
  const [a, b, c] = [item + 1, 2 + (item % 7), 3 + (item % 4)];
  return stage === 0 ? `${b} × ${c} = ${b * c}` : `${a} + ${b * c} = ${a + b * c}`;
}

/** What the pipeline's two units hold at an instant. */
function Units({ workload, nowNs }: { workload: Workload; nowNs: number }): JSX.Element {
  const visits = timetableOf(workload, true);
  const finished = visits.filter(({ stage, leaveNs }) => stage === 1 && leaveNs <= nowNs).length;
  return (
    <ol class="stage-units" aria-label="The pipeline at this instant">
      {['b × c', 'a + that'].map((name, stage) => {
        const visit = visits.find((each) => each.stage === stage && each.startNs <= nowNs && nowNs < each.leaveNs);
        const state = visit ? (nowNs < visit.finishNs ? 'working' : 'holding') : 'idle';
        return (
          <li key={name} data-state={state}>
            <span>{`${name}: ${visit ? `${state === 'working' ? 'works on' : 'holds'} no. ${visit.item + 1}` : 'idle'}`}</span>
            <code>{visit ? sumIn(visit) : '\u00a0'}</code>
          </li>
        );
      })}
      <li>
        <span>Results</span>
        <code>{`${finished} of ${values.value}`}</code>
      </li>
    </ol>
  );
}

export function MultiplyAdd(): JSX.Element {
  const costsNs = Uint32Array.from({ length: 2 * values.value }, (_, at) => (at % 2 === 0 ? multiplyNs : addNs).value);
  const workload = { stageCount: 2, costsNs };
  const [aloneNs, overlappedNs] = [durationOf(workload, false), durationOf(workload, true)];
  const [bothNs, slowerNs] = [multiplyNs.value + addNs.value, Math.max(multiplyNs.value, addNs.value)];
  const nowNs = Math.min(clockNs.value, aloneNs);
  const cause =
    slowerNs * 2 === bothNs
      ? 'the throughput doubles'
      : `the slower stage holds the gain in throughput to ${formatNumber(bothNs / slowerNs)} times`;
  const times = { min: STEP_NS, max: LONGEST_NS, step: STEP_NS, format: formatTime };
  return (
    <>
      <SpaceTime workload={workload} stageNames={['multiply', 'add']} firstItem={1} cursorNs={nowNs} />
      <p class="timing-verdict">
        {`Each result still takes ${formatTime(bothNs)} of work, but one comes every ${formatTime(slowerNs)}: ${cause}. `}
        {`With the pipeline to fill first, this run is ${formatNumber(aloneNs / overlappedNs)} times as fast.`}
      </p>
      <Units workload={workload} nowNs={nowNs} />
      <div class="timing-sliders">
        <Slider
          label="Clock"
          min={0}
          max={aloneNs}
          step={STEP_NS}
          format={formatTime}
          {...bound(clockNs)}
          value={nowNs}
        />
        <Slider label="Values" min={1} max={MOST_VALUES} {...bound(values)} />
        <Slider label="Multiply" {...times} {...bound(multiplyNs)} />
        <Slider label="Add" {...times} {...bound(addNs)} />
      </div>
    </>
  );
}
