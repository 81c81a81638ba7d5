import type { JSX } from 'preact';
import { BEAM_EXAMPLES } from '../../../examples/beam.ts';
import { experimentOf } from '../../../examples/example.ts';
import { FLICKER_EXAMPLES } from '../../../examples/flicker.ts';
import { bound } from '../../kit/bound.ts';
import { Choice } from '../../kit/choices.tsx';
import { lazy } from '../../kit/lazy.tsx';
import { CloseScope, Timeline } from '../../panels/beam-scopes.tsx';
import { TubeCaption } from '../../panels/tube-caption.tsx';
import { Tube } from '../../screen/tube.tsx';
import { viewChoice } from '../../state/project.ts';
import type { WorkspaceModule } from '../../state/workspaces.ts';
import { WorkspaceLayout } from '../common/workspace-layout.tsx';
import { BeamTab } from './beam-tab.tsx';
import { Photodiode, placePhotodiode } from './flicker/photodiode.tsx';

const FlickerTab = lazy(async () => (await import('./flicker/flicker-tab.tsx')).FlickerTab);
const TimingTab = lazy(async () => (await import('./flicker/timing-tab.tsx')).TimingTab);
const PhotodiodeScope = lazy(async () => (await import('./flicker/photodiode-scope.tsx')).PhotodiodeScope);

const EXAMPLES = [...BEAM_EXAMPLES, ...FLICKER_EXAMPLES];
const TABS = { beam: BeamTab, flicker: FlickerTab, timing: TimingTab };
const tab = viewChoice('tab', ['beam', 'flicker', 'timing']);

function View(): JSX.Element {
  const Tab = TABS[tab.value];
  const hasPhotodiode = tab.value === 'flicker';
  const controls = (
    <>
      <Choice
        label="Controls"
        look="tabs"
        options={{ beam: 'Beam', flicker: 'Flicker', timing: 'Timing' }}
        {...bound(tab)}
      />
      <Tab />
    </>
  );
  const instruments = (
    <>
      <Timeline />
      {hasPhotodiode ? <PhotodiodeScope /> : <CloseScope />}
    </>
  );
  return (
    <WorkspaceLayout examples={EXAMPLES} controls={controls} instruments={instruments}>
      <Tube onPress={hasPhotodiode ? placePhotodiode : undefined}>{hasPhotodiode && <Photodiode />}</Tube>
      <TubeCaption />
    </WorkspaceLayout>
  );
}

export const workspace: WorkspaceModule = { View, opening: () => experimentOf(EXAMPLES[0]), displays: [{}] };
