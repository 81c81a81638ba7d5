import './compare.css';
import type { JSX } from 'preact';
import { COMPARE_EXAMPLES } from '../../../examples/compare.ts';
import { experimentOf } from '../../../examples/example.ts';
import { bound } from '../../kit/bound.ts';
import { Choice } from '../../kit/choices.tsx';
import { Section } from '../../kit/sections.tsx';
import { CloseScope, Timeline } from '../../panels/beam-scopes.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { TubeCaption } from '../../panels/tube-caption.tsx';
import { isBare } from '../../state/preferences.ts';
import { viewChoice } from '../../state/project.ts';
import { useInspection } from '../../state/session/inspection.ts';
import type { WorkspaceModule } from '../../state/workspaces.ts';
import { WorkspaceLayout } from '../common/workspace-layout.tsx';
import { ActivityTimeline, ArchitectureTab } from './architecture-tab.tsx';
import { LoadTab } from './load-tab.tsx';
import { RASTER, Side, VECTOR } from './side.tsx';
import { VectorTab } from './vector-tab.tsx';

const TABS = { load: LoadTab, architecture: ArchitectureTab, beam: VectorTab };
const tab = viewChoice('tab', ['load', 'architecture', 'beam']);

function Sides(): JSX.Element {
  const flicker = useInspection('compare', 'flickerOfEach', [], 700);
  return (
    <div class="sides">
      {[RASTER, VECTOR].map((machine) => (
        <Side key={machine} machine={machine} flicker={flicker?.[machine]} hasDetails={!isBare.value} />
      ))}
    </div>
  );
}

function View(): JSX.Element {
  const Tab = TABS[tab.value];
  const controls = (
    <>
      <Choice
        label="Controls"
        look="tabs"
        options={{ load: 'Load', architecture: 'Architecture', beam: 'Vector beam' }}
        {...bound(tab)}
      />
      <Section>
        <ExamplePicker examples={COMPARE_EXAMPLES} />
      </Section>
      <Tab />
    </>
  );
  const instruments = (
    <>
      <Timeline />
      {tab.value === 'architecture' ? <ActivityTimeline /> : <CloseScope />}
    </>
  );
  return (
    <WorkspaceLayout examples={COMPARE_EXAMPLES} foldsProgram controls={controls} instruments={instruments}>
      <Sides />
      <TubeCaption />
    </WorkspaceLayout>
  );
}

export const workspace: WorkspaceModule = {
  View,
  opening: () => experimentOf(COMPARE_EXAMPLES[0]),
  // The vector display comes first, so that the transport steps by its strokes.
  displays: [{ display: 'vector' }, { display: 'raster' }],
};
