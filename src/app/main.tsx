import './styles/base.css';
import { render } from 'preact';
import { restoreDesk } from '../files/keeping.ts';
import { keepForOffline } from '../files/offline/register.ts';
import { followAddress } from './address.ts';
import { listenToKeys } from './keys.ts';
import { registerWorkspaces } from './navigation.ts';
import { startSession } from './session/start.ts';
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
void restoreDesk().then(followAddress).then(keepForOffline);
