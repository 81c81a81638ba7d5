import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Nanoseconds } from '../../../../../hardware/common/units.ts';
import {
  durationOf,
  timetableOf,
  type Visit,
  type Workload,
} from '../../../../../hardware/drawing/pipeline/stage-line.ts';
import { formatTime } from '../../../kit/number-format.ts';
import { useSize } from '../../../kit/use-size.ts';

interface SpaceTimeProps {
  readonly workload: Workload;
  readonly stageNames: readonly string[];
  /** The number that the first item goes by. */
  readonly firstItem: number;
  readonly cursorNs?: Nanoseconds;
}

/** Neighbouring items differ in hue, so that one can be followed from row to row. */
const hueOf = (item: number): number => (160 + 47 * item) % 360;
const PX_PER_DIGIT = 7;

function Bar({
  visit,
  number,
  spanNs,
  widthPx,
}: {
  visit: Visit;
  number: number;
  spanNs: number;
  widthPx: number;
}): JSX.Element {
  const { startNs, finishNs, leaveNs } = visit;
  const between = (fromNs: number, toNs: number): Record<string, string | number> => {
    return {
      left: `${(100 * fromNs) / spanNs}%`,
      width: `${(100 * (toNs - fromNs)) / spanNs}%`,
      '--hue': hueOf(number),
    };
  };
  const hasRoom = (widthPx * (finishNs - startNs)) / spanNs > 2 + PX_PER_DIGIT * String(number).length;
  return (
    <>
      <span
        class="working"
        style={between(startNs, finishNs)}
        title={`Number ${number}: ${formatTime(finishNs - startNs)}`}
      >
        {hasRoom && number}
      </span>
      {leaveNs > finishNs && <span class="holding" style={between(finishNs, leaveNs)} />}
    </>
  );
}

function Chart(props: SpaceTimeProps & { overlapped: boolean }): JSX.Element {
  const { workload, stageNames, firstItem, cursorNs, overlapped } = props;
  const lanes = useRef<HTMLDivElement>(null);
  const { width } = useSize(lanes);
  const [spanNs, endNs] = [durationOf(workload, false), durationOf(workload, overlapped)];
  const visits = timetableOf(workload, overlapped);
  const title = overlapped ? 'A pipeline' : 'One unit doing everything';
  return (
    <figure class="space-time">
      <figcaption>
        {title} <b>{formatTime(endNs)}</b>
      </figcaption>
      <div class="stage-lane-names" aria-hidden="true">
        {stageNames.map((name) => (
          <span key={name}>{name}</span>
        ))}
      </div>
      <div
        ref={lanes}
        class="stage-lanes"
        role="img"
        aria-label={`${title} has up to ${overlapped ? stageNames.length : 1} in hand`}
      >
        {stageNames.map((name, stage) => (
          <div key={name} class="stage-lane">
            {visits
              .filter((visit) => visit.stage === stage)
              .map((visit) => (
                <Bar key={visit.item} visit={visit} number={firstItem + visit.item} spanNs={spanNs} widthPx={width} />
              ))}
          </div>
        ))}
        {cursorNs !== undefined && <span class="time-cursor" style={{ left: `${(100 * cursorNs) / spanNs}%` }} />}
      </div>
    </figure>
  );
}

/** The same work in one unit and in a pipeline, on one axis of time. Each row is a stage and each colour an item. */
export function SpaceTime(props: SpaceTimeProps): JSX.Element {
  return (
    <>
      <Chart {...props} overlapped={false} />
      <Chart {...props} overlapped />
    </>
  );
}
