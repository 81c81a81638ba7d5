import './base.css';
import { render } from 'preact';
import { restoreProject } from '../files/autosave.ts';
import { keepForOffline } from '../files/offline/register.ts';
import { listenToKeys } from '../state/keys.ts';
import { registerWorkspaces } from '../state/navigation.ts';
import { startSession } from '../state/session/start.ts';
import { followAddress } from './address.ts';
import { Shell } from './shell.tsx';

registerWorkspaces({
  beam: () => import('../workspaces/beam/beam.tsx'),
  compare: () => import('../workspaces/compare/compare.tsx'),
  colour: () => import('../workspaces/colour/colour.tsx'),
  algorithms: () => import('../workspaces/algorithms/algorithms.tsx'),
  pipeline: () => import('../workspaces/pipeline/pipeline.tsx'),
});
startSession();
listenToKeys();
render(<Shell />, document.getElementById('app') as HTMLElement);
void restoreProject().then(followAddress).then(keepForOffline);
