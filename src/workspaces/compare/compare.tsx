import './compare.css';
import type { JSX } from 'preact';
import { viewChoice } from '../../app/desk.ts';
import { isBare } from '../../app/preferences.ts';
import { useInspection } from '../../app/session/inspection.ts';
import type { WorkspaceModule } from '../../app/workspaces.ts';
import { COMPARE_EXAMPLES } from '../../examples/compare.ts';
import { experimentOf } from '../../examples/example.ts';
import { CloseScope, Timeline } from '../../panels/beam-scopes.tsx';
import { Bench } from '../../panels/bench.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { bound } from '../../panels/kit/bound.ts';
import { Choice } from '../../panels/kit/choices.tsx';
import { Section } from '../../panels/kit/sections.tsx';
import { TubeCaption } from '../../panels/tube-caption.tsx';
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
    <Bench examples={COMPARE_EXAMPLES} foldsProgram controls={controls} instruments={instruments}>
      <Sides />
      <TubeCaption />
    </Bench>
  );
}

export const workspace: WorkspaceModule = {
  View,
  opening: () => experimentOf(COMPARE_EXAMPLES[0]),
  // The vector display comes first, so that the transport steps by its strokes.
  displays: [{ display: 'vector' }, { display: 'raster' }],
};
