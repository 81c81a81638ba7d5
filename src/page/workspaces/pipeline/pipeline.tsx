import './pipeline.css';
import type { JSX } from 'preact';
import type { Point } from '../../../../workers/protocol/messages.ts';
import { experimentOf } from '../../../examples/example.ts';
import { PIPELINE_EXAMPLES } from '../../../examples/pipeline.ts';
import { TubeCaption } from '../../panels/tube-caption.tsx';
import { readsPen, readsTablet } from '../../screen/hand-devices.tsx';
import { clicked } from '../../screen/pointing.ts';
import { Tube } from '../../screen/tube.tsx';
import { isBare } from '../../state/preferences.ts';
import { opened } from '../../state/project.ts';
import { machines, throttledFrame } from '../../state/session/state.ts';
import type { WorkspaceModule } from '../../state/workspaces.ts';
import { WorkspaceLayout } from '../common/workspace-layout.tsx';
import { Controls } from './controls.tsx';
import { OpenedStage } from './opened-stage.tsx';
import { useOrbit } from './orbit.ts';
import { PickMark } from './pictures.tsx';
import { isRaster, pickAt, survey } from './state.ts';
import { Strip } from './strip.tsx';
import { Surveyor } from './surveyor.tsx';

/** A click with a pointer is heard when it ends, as until then it may yet be a drag. */
function pickByKeyboard({ x, y }: Point): void {
  const { width, height } = machines.peek()[0].mode;
  if (clicked.peek()?.isByKeyboard) void pickAt('fragments', [(x + 0.5) / width, (y + 0.5) / height]);
}

function ScreenMark(): JSX.Element {
  return <PickMark spot={survey.value?.screenSpot} />;
}

function Caption(): JSX.Element {
  const advice = `Drag to orbit, and scroll to zoom. Click a ${isRaster.value ? 'pixel, or a vertex in a stage,' : 'vertex'} to follow it.`;
  const noMesh = 'This picture has no mesh in it. Try MESH "torus" in the program, or open an OBJ, STL or PLY file.';
  // A beam that can be followed leaves the picture dim, and the usual caption says why.
  const isBlended = throttledFrame.value?.tubes[0]?.look === 'steady';
  return <TubeCaption>{survey.value === null ? noMesh : isBlended ? advice : undefined}</TubeCaption>;
}

function Screen(): JSX.Element {
  const [machine] = machines.value;
  const handlers = useOrbit((across, up) => void pickAt('fragments', [across, up]));
  // A program that reads the hand has its own use for dragging.
  const takesHand = machine && (readsTablet(machine) || readsPen(machine));
  return (
    <div class="screen-side" {...(takesHand ? {} : handlers)}>
      <Tube isDragged onPress={pickByKeyboard}>
        <ScreenMark />
      </Tube>
      <Caption />
    </div>
  );
}

function View(): JSX.Element {
  return (
    <WorkspaceLayout examples={PIPELINE_EXAMPLES} foldsProgram controls={<Controls />} instruments={<Strip />}>
      <Surveyor key={opened.value?.count} />
      <div class="stage-and-screen">
        <OpenedStage />
        <Screen />
      </div>
      {isBare.value && <Strip />}
    </WorkspaceLayout>
  );
}

export const workspace: WorkspaceModule = { View, opening: () => experimentOf(PIPELINE_EXAMPLES[0]), displays: [{}] };
