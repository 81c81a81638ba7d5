import type { FunctionComponent } from 'preact';
import type { Settings } from '../../../hardware/settings.ts';
import type { Experiment, Workspace } from '../../formats/project-schema.ts';

export interface WorkspaceModule {
  readonly View: FunctionComponent;
  /** This returns the experiment for a first visit. */
  readonly opening: () => Experiment;
  /**
   * Each entry gets a machine, whose settings override the user's. With none, no machine runs. It may depend on the
   * view.
   */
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
