import { InputError } from '../../../hardware/common/input-error.ts';
import { readLink } from '../../formats/link.ts';
import { type Project, WORKSPACES } from '../../formats/project-schema.ts';
import { replaceExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { placeExperiment } from './autosave.ts';
import { asOwn } from './open-records.ts';

/** Shows a project's current workspace, and loads its experiments for the other workspaces too. */
export async function openProject({ workspace, experiments }: Project): Promise<void> {
  const shown = experiments[workspace];
  if (!shown || !(await replaceExperiment(asOwn(shown), workspace))) return;
  for (const name of WORKSPACES) {
    const experiment = experiments[name];
    if (experiment && name !== workspace) placeExperiment(name, asOwn(experiment));
  }
}

/** `fragment` is the part of the address that starts with `link=`. */
export async function openLink(fragment: string): Promise<void> {
  try {
    await openProject(await readLink(`#${fragment}`));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, { kind: 'error' });
  }
}
