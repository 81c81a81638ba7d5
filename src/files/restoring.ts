/** Puts saved work on the desk: as the page starts, when a slow store answers, and when Back revives the page. */
import { InputError } from '../../hardware/input-error.ts';
import { borrowed, desk, opened, show } from '../app/desk.ts';
import { replaceExperiment } from '../app/navigation.ts';
import { notify } from '../app/notices.ts';
import { WORKSPACE_TITLES } from '../app/workspaces.ts';
import type { Experiment, Workspace } from '../formats/desk.ts';
import { asOwn, inHand, takeUp, unread } from './in-hand.ts';
import { experimentOfWork } from './store/database.ts';
import { reportStoreFault } from './store/fault.ts';
import { findWork, recoverUnsaved } from './store/find-work.ts';
import type { TabWorks } from './store/notes.ts';
import { isUnsaved, saveNow } from './store/saver.ts';
import { effortOf, type Work } from './store/work.ts';

/** The user may go on working meanwhile. What they do is never replaced: the saved work is then only offered. */
export async function restoreWorks(names: readonly Workspace[], tab: TabWorks): Promise<void> {
  const before = desk.peek().experiments;
  for (const name of names) unread.add(name);
  // A revived page may have been frozen in the middle of saving.
  await saveNow();
  const refused = await recoverUnsaved();
  const restore = async (name: Workspace): Promise<void> => {
    const work = await findWork(name, tab[name]?.id, refused);
    if (!work || isUpToDate(work)) return;
    const experiment = await experimentOfWork(work);
    if (mustStay(name, before[name])) return offer(work, experiment);
    takeUp(work, experiment, tab[name]?.id === work.id && tab[name].isOwned);
    putOnDesk(name, experiment);
  };
  await Promise.all(
    names.map((name) =>
      restore(name)
        .catch((error) => reportUnreadable(name, error))
        .then(() => unread.delete(name), reportStoreFault),
    ),
  );
}

function isUpToDate({ workspace, id, savedAtMs }: Work): boolean {
  const held = inHand.get(workspace);
  return held?.id === id && held.savedAtMs >= savedAtMs;
}

/** Whether the desk holds something that the user did since the reading began, or that the store lacks. */
function mustStay(name: Workspace, before: Experiment | undefined): boolean {
  const held = inHand.get(name);
  if (!held || held.isDefault) return false;
  return !before || effortOf(name, before, held.experiment) !== 'none' || isUnsaved(held.id);
}

function offer({ workspace, effort }: Work, experiment: Experiment): void {
  if (effort === 'none') return;
  notify(`You have other work in ${WORKSPACE_TITLES[workspace]}. It is kept, under Open.`, {
    lasts: true,
    action: { label: 'Show it', run: () => void replaceExperiment(asOwn(experiment), workspace) },
  });
}

/** A lesson stays on show, and a workspace that is being fetched still opens. */
function putOnDesk(name: Workspace, experiment: Experiment): void {
  const { workspace, experiments } = desk.peek();
  const module = opened.peek()?.module;
  if (module && name === workspace && !borrowed.peek()) show(name, module, experiment);
  else desk.value = { workspace, experiments: { ...experiments, [name]: experiment } };
}

function reportUnreadable(name: Workspace, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  notify(`${WORKSPACE_TITLES[name]} starts afresh. ${error.message} It stays in the browser as it is.`, {
    kind: 'error',
  });
}
