import { InputError } from '../../../hardware/common/input-error.ts';
import { readLink } from '../../formats/link.ts';
import { type Project, WORKSPACES } from '../../formats/project-schema.ts';
import { replaceExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { placeExperiment } from './autosave.ts';
import { asOwn } from './in-hand.ts';

/** Shows a project's workspace, and fills the others that it holds. */
export async function openDesk({ workspace, experiments }: Project): Promise<void> {
  const shown = experiments[workspace];
  if (!shown || !(await replaceExperiment(asOwn(shown), workspace))) return;
  for (const name of WORKSPACES) {
    const experiment = experiments[name];
    if (experiment && name !== workspace) placeExperiment(name, asOwn(experiment));
  }
}

/** @param fragment the address's fragment, from `link=` on */
export async function openLink(fragment: string): Promise<void> {
  try {
    await openDesk(await readLink(`#${fragment}`));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(error.message, { kind: 'error' });
  }
}
