/** The four stages of the 3D pipeline at work on the frame that is on show. */
import type { JSX } from 'preact';
import type { Nanoseconds } from '../../../../../hardware/common/units.ts';
import { STAGE_NAMES } from '../../../../../hardware/drawing/pipeline/plan.ts';
import type { Survey } from '../../../../../workers/inspectors/pipeline.ts';
import { formatCount, formatNumber, formatTime } from '../../../kit/number-format.ts';
import { Slider } from '../../../kit/slider.tsx';
import { viewState } from '../../../state/project.ts';
import { useInspection } from '../../../state/session/inspection.ts';
import { sessionState } from '../../../state/session/state.ts';
import { speed } from '../../../state/view.ts';
import { SpaceTime } from './space-time.tsx';

const PRIMITIVES_SHOWN = 10;
/** The bars of a moving mesh would be unreadable if they followed every frame. */
const DIAGRAM_INTERVAL_MS = 700;
/** Faster than this, a sample of the stages' states would say nothing. */
const FASTEST_FOLLOWED_SPEED = 0.01;

const along = viewState('along', 0, (saved) => typeof saved === 'number' && saved >= 0 && saved <= 1);

interface Times {
  /** In the order of `STAGE_NAMES`. */
  readonly busyNs: readonly Nanoseconds[];
  readonly slowest: number;
  readonly aloneNs: Nanoseconds;
  readonly overlappedNs: Nanoseconds;
}

export function timesOf({ counts, slowdown }: Survey): Times {
  const busyNs = counts.busyNs.map((timeNs) => timeNs * slowdown);
  const aloneNs = busyNs.reduce((sum, timeNs) => sum + timeNs);
  return {
    busyNs,
    slowest: busyNs.indexOf(Math.max(...busyNs)),
    aloneNs,
    overlappedNs: counts.overlappedNs * slowdown,
  };
}

function Loads({ busyNs, slowest, aloneNs }: Times): JSX.Element {
  const isFollowed = sessionState.value !== 'running' || speed.value <= FASTEST_FOLLOWED_SPEED;
  const now = useInspection('pipeline', 'stagesNow', isFollowed ? [] : null, 120);
  return (
    <ol class="stage-units" aria-label="Each stage’s work in the whole frame">
      {STAGE_NAMES.map((name, stage) => {
        const { state, primitive } = now?.[stage] ?? {};
        return (
          <li
            key={name}
            data-state={state}
            class={stage === slowest ? 'slowest' : undefined}
            style={{ '--load': busyNs[stage] / aloneNs }}
          >
            <span>
              {name} <b>{formatTime(busyNs[stage], 2)}</b>
            </span>
            {state && <code>{`${state} ${primitive ?? ''}`}</code>}
          </li>
        );
      })}
    </ol>
  );
}

export function FrameTiming({ survey }: { survey: Survey }): JSX.Element {
  const { subject, meshes } = survey;
  const excerpt = useInspection('pipeline', 'excerpt', [subject, along.value, PRIMITIVES_SHOWN], DIAGRAM_INTERVAL_MS);
  const times = timesOf(survey);
  const { busyNs, slowest, aloneNs, overlappedNs } = times;
  const last = excerpt ? excerpt.first + excerpt.costsNs.length / excerpt.stageCount - 1 : 0;
  const move = (share: number): void => {
    along.value = share;
  };
  return (
    <>
      {excerpt && <SpaceTime workload={excerpt} stageNames={STAGE_NAMES} firstItem={excerpt.first} />}
      <Slider
        label={`Triangles of ${meshes[subject].name}`}
        min={0}
        max={1}
        step={0.005}
        value={along.value}
        format={() => `${formatCount(excerpt?.first ?? 0)} to ${formatCount(last)}`}
        onChange={move}
      />
      <Loads {...times} />
      <p class="timing-verdict">
        {`The whole frame takes ${formatTime(aloneNs)} in one unit and ${formatTime(overlappedNs)} in a pipeline, `}
        {`${formatNumber(aloneNs / overlappedNs, 2)} times as fast. It cannot beat its slowest stage: ${STAGE_NAMES[slowest]}, at ${formatTime(busyNs[slowest])}.`}
      </p>
    </>
  );
}
