import './colour.css';
import type { JSX } from 'preact';
import type { Settings } from '../../../../hardware/settings.ts';
import { COLOUR_EXAMPLES } from '../../../examples/colour.ts';
import { experimentOf } from '../../../examples/example.ts';
import { chooseFiles } from '../../files/opening.ts';
import { bound } from '../../kit/bound.ts';
import { Choice } from '../../kit/choices.tsx';
import { Icon } from '../../kit/icon.tsx';
import { Section } from '../../kit/sections.tsx';
import { ExamplePicker } from '../../panels/example-picker.tsx';
import { isBare } from '../../state/preferences.ts';
import { viewChoice } from '../../state/project.ts';
import type { WorkspaceModule } from '../../state/workspaces.ts';
import { WorkspaceLayout } from '../common/workspace-layout.tsx';
import { CalculationsTab } from './calculations-tab.tsx';
import { ColourTube } from './colour-tube.tsx';
import { DepthControls } from './depth-controls.tsx';
import { PalettesTab } from './palettes-tab.tsx';
import { PixelPathStrip } from './pixel-path.tsx';
import { PlaneStack } from './plane-stack.tsx';
import { pinned } from './state.ts';
import { TableTab } from './table-tab.tsx';

const TABS = { table: TableTab, palettes: PalettesTab, sums: CalculationsTab };
const tab = viewChoice('tab', ['table', 'palettes', 'sums']);

function Controls(): JSX.Element {
  const Tab = TABS[tab.value];
  return (
    <>
      <DepthControls />
      <Choice
        label="Panel"
        look="tabs"
        options={{ table: 'Table', palettes: 'Palettes', sums: 'Sums' }}
        {...bound(tab)}
      />
      <Tab />
    </>
  );
}

function View(): JSX.Element {
  return (
    <WorkspaceLayout examples={COLOUR_EXAMPLES} foldsProgram controls={<Controls />} instruments={<PixelPathStrip />}>
      <div class="colour-stage">
        {!isBare.value && (
          <div class="colour-memory">
            <Section>
              <ExamplePicker examples={COLOUR_EXAMPLES} />
              <button type="button" class="button" onClick={() => chooseFiles('image/*,.pbm,.pgm,.ppm,.pnm,.pam')}>
                <Icon name="open" /> Open your own picture
              </button>
            </Section>
            <PlaneStack />
          </div>
        )}
        <ColourTube />
      </div>
    </WorkspaceLayout>
  );
}

const RASTER: Partial<Settings> = { display: 'raster' };

export const workspace: WorkspaceModule = {
  View,
  opening: () => experimentOf(COLOUR_EXAMPLES[0]),
  get displays() {
    if (!pinned.value) return [RASTER];
    const untouched = { tableEdits: [], tableCycle: null, hiddenPlanes: 0, protectedPlanes: 0, soloPlane: null };
    return [RASTER, { ...RASTER, ...untouched, ...pinned.value }];
  },
};
