/**
 * Loads saved records into the project: when the page starts, when a slow store answers, and when Back restores the
 * page.
 */
import { InputError } from '../../../hardware/common/input-error.ts';
import { type Experiment, WORKSPACES, type Workspace } from '../../formats/project-schema.ts';
import { replaceExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { lessonExperiment, opened, project, show } from '../state/project.ts';
import { WORKSPACE_TITLES } from '../state/workspaces.ts';
import { adoptRecord, asOwn, openRecords, unread } from './open-records.ts';
import { experimentOfRecord } from './store/database.ts';
import { reportStoreFault } from './store/fault.ts';
import { findRecord, recoverUnsaved } from './store/find-record.ts';
import type { TabRecords } from './store/notes.ts';
import { type ExperimentRecord, effortOf } from './store/record.ts';
import { cancelSave, saveNow } from './store/saver.ts';

/** The page that is being left may write its last change after the restored page has read the store. */
const LOOK_AGAIN_AFTER_MS = 1000;

/** This holds each workspace's experiment as it was before the user could change it. */
type Untouched = Partial<Record<Workspace, Experiment>>;

export const restoreRecords = (tab: TabRecords): Promise<void> => readRecords(WORKSPACES, tab, {});

/**
 * Reads the store again after Back or Forward has restored this page, since other pages of the tab may have saved
 * since.
 */
export async function catchUp(tab: TabRecords): Promise<void> {
  const untouched = { ...project.peek().experiments };
  const used = WORKSPACES.filter((name) => tab[name]);
  await readRecords(used, tab, untouched);
  await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_AFTER_MS));
  const stillUntouched = used.filter((name) => !isTouched(name, untouched));
  await readRecords(stillUntouched, tab, untouched);
}

/**
 * The user may go on working during the read. Their changes are never replaced, and the saved record is then only
 * offered.
 */
async function readRecords(names: readonly Workspace[], tab: TabRecords, untouched: Untouched): Promise<void> {
  for (const name of names) unread.add(name);
  // A restored page may have been frozen in the middle of saving.
  const isSaved = await saveNow();
  const refused = await recoverUnsaved();
  const restore = async (name: Workspace): Promise<void> => {
    const record = await findRecord(name, tab[name]?.id, refused);
    if (!record || isUpToDate(record)) return;
    const experiment = await experimentOfRecord(record);
    const current = openRecords.get(name);
    if (isTouched(name, untouched) || (current?.isWritable && !isSaved)) return offer(record, experiment);
    // Only a change of view can be waiting to be saved, and it must not make the older record the latest again.
    if (current) cancelSave(current.id);
    adoptRecord(record, experiment, tab[name]?.id === record.id && tab[name].isOwned);
    untouched[name] = experiment;
    putInProject(name, experiment);
  };
  await Promise.all(
    names.map((name) =>
      restore(name)
        .catch((error) => reportUnreadable(name, error))
        .then(() => unread.delete(name), reportStoreFault),
    ),
  );
}

function isUpToDate({ workspace, id, savedAtMs }: ExperimentRecord): boolean {
  const current = openRecords.get(workspace);
  return current?.id === id && current.savedAtMs >= savedAtMs;
}

/** Returns whether the user has changed more than the view. */
function isTouched(name: Workspace, { [name]: before }: Untouched): boolean {
  const current = openRecords.get(name);
  if (!current || current.isDefault) return false;
  return !before || effortOf(name, before, current.experiment) !== 'none';
}

function offer({ workspace, effort }: ExperimentRecord, experiment: Experiment): void {
  if (effort === 'none') return;
  notify(`You have other work in ${WORKSPACE_TITLES[workspace]}. It is kept, under Open.`, {
    lasts: true,
    action: { label: 'Show it', run: () => void replaceExperiment(asOwn(experiment), workspace) },
  });
}

/** A lesson stays on show, and a workspace that is being fetched still opens. */
function putInProject(name: Workspace, experiment: Experiment): void {
  const { workspace, experiments } = project.peek();
  const module = opened.peek()?.module;
  if (module && name === workspace && !lessonExperiment.peek()) show(name, module, experiment);
  else project.value = { workspace, experiments: { ...experiments, [name]: experiment } };
}

function reportUnreadable(name: Workspace, error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  notify(`${WORKSPACE_TITLES[name]} starts afresh. ${error.message} It stays in the browser as it is.`, {
    kind: 'error',
  });
}
