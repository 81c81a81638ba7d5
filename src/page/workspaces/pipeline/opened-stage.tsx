import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { StagePictureName } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import { Icon } from '../../kit/icon.tsx';
import { useSize } from '../../kit/use-size.ts';
import { useOrbit } from './orbit.ts';
import { StagePicture } from './pictures.tsx';
import { STAGES } from './stages.ts';
import { aspect, heights, isRaster, opened, pickAt, survey, viewOf } from './state.ts';
import { Timing } from './timing/timing.tsx';
import { Workings } from './workings.tsx';

const LEAST_DENSITY = 1.5;
const TALLEST_PICTURE = 640;

function Pane({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const close = (): void => {
    opened.value = 'screen';
  };
  return (
    <section class={`opened-stage ${opened.value}-stage`} aria-label={title}>
      <div class="opened-head">
        <h2>{title}</h2>
        <button type="button" class="button quiet" aria-label="Close the stage" onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      {children}
    </section>
  );
}

function LargePicture({ stage }: { stage: StagePictureName }): JSX.Element {
  const picture = useRef<HTMLDivElement>(null);
  const { height, pixelRatio } = useSize(picture);
  const handlers = useOrbit((across, up) => void pickAt(stage, [across, up]));
  useEffect(() => {
    heights.large.value = Math.min(TALLEST_PICTURE, Math.round(height * Math.max(LEAST_DENSITY, pixelRatio)));
  }, [height, pixelRatio]);
  return (
    <div class="opened-picture" {...handlers}>
      <div
        ref={picture}
        class="stage-picture"
        style={{ '--aspect': aspect.value }}
        role="img"
        aria-label={`The ${stage} stage’s picture`}
      >
        <StagePicture view={viewOf(stage, 'large')} height={heights.large.value} />
      </div>
    </div>
  );
}

function Stage({ stage }: { stage: StagePictureName }): JSX.Element {
  const { title, about, onVector } = STAGES[stage];
  const isUnused = !isRaster.value && onVector !== undefined;
  return (
    <Pane title={title}>
      <p class="hint">{isUnused ? onVector : about}</p>
      {!isUnused && <LargePicture stage={stage} />}
      {survey.value && <Workings stage={stage} survey={survey.value} />}
    </Pane>
  );
}

/** The stage that has been opened, large, with its sums. */
export function OpenedStage(): JSX.Element | null {
  const name = opened.value;
  if (name === 'screen') return null;
  if (name !== 'timing') return <Stage stage={name} />;
  return (
    <Pane title="Timing">
      <Timing />
    </Pane>
  );
}
