import './algorithms.css';
import './tabs.css';
import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { ALGORITHM_EXAMPLES } from '../../../examples/algorithms.ts';
import { experimentOf } from '../../../examples/example.ts';
import { Choice } from '../../kit/choices.tsx';
import { isBare } from '../../state/preferences.ts';
import type { WorkspaceModule } from '../../state/workspaces.ts';
import { fitFigure } from './camera.ts';
import { CheckTab } from './check-tab.tsx';
import { CompareTab } from './compare-tab.tsx';
import { Grid } from './grid.tsx';
import { goToStep } from './playback.ts';
import { PracticeBar, PracticeTab } from './practice-tab.tsx';
import { isPractising, solution, tab } from './question.ts';
import { QuestionPanel } from './question-panel.tsx';
import { StepBar } from './step-bar.tsx';
import { StepsTab } from './steps-tab.tsx';
import { Working } from './working.tsx';

const TABS = { steps: StepsTab, compare: CompareTab, check: CheckTab, practice: PracticeTab };
const TAB_TITLES = { steps: 'Steps', compare: 'Compare', check: 'Check my answer', practice: 'Practice' };

function openTab(chosen: keyof typeof TABS): void {
  batch(() => {
    if (chosen === 'practice' || isPractising.value) fitFigure();
    tab.value = chosen;
    if (chosen === 'compare') goToStep(Infinity);
  });
}

function Sheet(): JSX.Element {
  const Tab = TABS[tab.value];
  return (
    <section class="worksheet" aria-label="Worksheet">
      {!isBare.value && (
        <Choice label="Worksheet" look="tabs" options={TAB_TITLES} value={tab.value} onChange={openTab} />
      )}
      {solution.value && <Tab solution={solution.value} />}
    </section>
  );
}

function View(): JSX.Element {
  return (
    <div class="algorithms">
      {!isBare.value && <QuestionPanel />}
      <Grid />
      {isPractising.value ? <PracticeBar /> : <StepBar />}
      <Working />
      <Sheet />
    </div>
  );
}

export const workspace: WorkspaceModule = { View, opening: () => experimentOf(ALGORITHM_EXAMPLES[0]), displays: [] };
