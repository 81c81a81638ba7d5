import './strip.css';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { STAGE_NAMES } from '../../../../hardware/drawing/pipeline/plan.ts';
import { STAGE_PICTURES } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import { formatTime } from '../../kit/number-format.ts';
import { useSize } from '../../kit/use-size.ts';
import { settings } from '../../state/session/settings.ts';
import { PickMark, ScreenPicture, StagePicture } from './pictures.tsx';
import { countsOf, STAGES, type StageName, WHEN_OFF } from './stages.ts';
import { aspect, heights, isRaster, opened, survey, viewOf } from './state.ts';
import { timesOf } from './timing/frame-timing.tsx';

/** A picture is drawn larger than it is shown, which smooths its edges. */
const LEAST_DENSITY = 1.5;
const TALLEST_TILE = 240;

interface TileProps {
  readonly name: typeof opened.value;
  readonly title: string;
  readonly remark?: string;
  readonly lines: readonly (readonly [label: string, value: string])[];
  readonly children: ComponentChildren;
}

function Tile({ name, title, remark, lines, children }: TileProps): JSX.Element {
  const isOpen = opened.value === name;
  const toggle = (): void => {
    opened.value = isOpen ? 'screen' : name;
    // Where the page stacks, what opens may be out of sight.
    if (!isOpen)
      requestAnimationFrame(() =>
        document.querySelector('.opened-stage, .screen-side')?.scrollIntoView({ block: 'nearest' }),
      );
  };
  return (
    <li>
      <button type="button" class="stage-tile" data-stage={name} aria-pressed={isOpen} onClick={toggle}>
        <span class="stage-tile-title">
          {title}
          {remark && <small>{remark}</small>}
        </span>
        <span class="stage-tile-picture">
          <span class="stage-picture" style={{ '--aspect': aspect.value }}>
            {children}
          </span>
        </span>
        <span class="stage-tile-counts">
          {lines.map(([label, value]) => (
            <span key={label}>
              <i>{label}</i> {value}
            </span>
          ))}
        </span>
      </button>
    </li>
  );
}

function StageTile({ stage }: { stage: StageName }): JSX.Element {
  const { title, switches } = STAGES[stage];
  const counts = survey.value && countsOf(stage, survey.value, isRaster.value);
  const isUnused = Boolean(survey.value) && !counts;
  const off = isUnused ? undefined : switches.find((key) => !settings.value[key]);
  const lines = counts ? (['in', 'out'] as const).map((label, at) => [label, counts[at]] as const) : [];
  return (
    <Tile name={stage} title={title} lines={lines} remark={off && WHEN_OFF[off]}>
      {stage === 'screen' && <ScreenPicture />}
      {stage === 'screen' && <PickMark spot={survey.value?.screenSpot} />}
      {stage !== 'screen' && !isUnused && <StagePicture view={viewOf(stage, 'tile')} height={heights.tile.value} />}
      {isUnused && <span class="unused">not used by a vector beam</span>}
    </Tile>
  );
}

function TimingTile(): JSX.Element {
  const times = isRaster.value && survey.value ? timesOf(survey.value) : null;
  const lines = times
    ? ([
        ['one unit', formatTime(times.aloneNs)],
        ['pipeline', formatTime(times.overlappedNs)],
      ] as const)
    : [];
  return (
    <Tile name="timing" title="Timing" lines={lines}>
      <span class="stage-tile-bars">
        {times?.busyNs.map((busyNs, stage) => (
          <span
            key={stage}
            class={stage === times.slowest ? 'slowest' : undefined}
            style={{ '--load': busyNs / times.overlappedNs }}
          >
            {STAGE_NAMES[stage]}
          </span>
        ))}
      </span>
      {!times && <span class="unused">a + b × c</span>}
    </Tile>
  );
}

/** One live picture a stage, with what goes in and what comes out. Each opens beside the tube. */
export function Strip(): JSX.Element {
  const list = useRef<HTMLOListElement>(null);
  const { width, pixelRatio } = useSize(list);
  useEffect(() => {
    const shownPx = list.current?.querySelector('.stage-picture')?.clientHeight ?? 0;
    heights.tile.value = Math.min(TALLEST_TILE, Math.round(shownPx * Math.max(LEAST_DENSITY, pixelRatio)));
  }, [width, pixelRatio, aspect.value]);
  return (
    <ol ref={list} class="stage-strip" aria-label="Stages">
      {[...STAGE_PICTURES, 'screen' as const].map((stage) => (
        <StageTile key={stage} stage={stage} />
      ))}
      <TimingTile />
    </ol>
  );
}
