import { PROJECT_EXTENSION } from '../../formats/project.ts';
import type { Project } from '../../formats/project-schema.ts';
import { experiment, project, workspace } from '../state/project.ts';
import { download } from './download.ts';
import { packInWorker } from './pack-in-worker.ts';

/** Returns a project with only the experiment on show, which during a lesson is the lesson's. */
export const shownProject = (): Project => ({
  workspace: workspace.peek(),
  experiments: { [workspace.peek()]: experiment.peek() },
});

/** Saves the experiment on show, and those of the other workspaces too. */
export async function saveProject(): Promise<void> {
  const shown = shownProject();
  const whole = { ...shown, experiments: { ...project.peek().experiments, ...shown.experiments } };
  download(`${shown.workspace}${PROJECT_EXTENSION}`, await packInWorker((packer) => packer.writeProject(whole)));
}
