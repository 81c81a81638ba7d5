import type { FunctionComponent } from 'preact';
import type { Settings } from '../../../hardware/settings.ts';
import type { Experiment, Workspace } from '../../formats/project-schema.ts';

export interface WorkspaceModule {
  readonly View: FunctionComponent;
  /** What it shows on a first visit. */
  readonly opening: () => Experiment;
  /** One machine for each, with these settings laid over the user's. With none, the machine rests. It may follow the view. */
  readonly displays: readonly Partial<Settings>[];
}

export type WorkspaceLoaders = Readonly<Record<Workspace, () => Promise<{ workspace: WorkspaceModule }>>>;

export const WORKSPACE_TITLES: Readonly<Record<Workspace, string>> = {
  beam: 'Beam',
  compare: 'Raster vs vector',
  colour: 'Colour',
  algorithms: 'Algorithms',
  pipeline: 'Pipeline',
};
