/**
 * Saves the project in the browser, from the page's start until it is left. Each experiment has a record of its own.
 */

import { type Experiment, WORKSPACES, type Workspace } from '../../formats/project-schema.ts';
import { beforeReplacement, replaceExperiment } from '../state/navigation.ts';
import { notify } from '../state/notices.ts';
import { isEmbedded } from '../state/preferences.ts';
import { project } from '../state/project.ts';
import { asOwn, closeRecord, saveIfChanged } from './open-records.ts';
import { catchUp, restoreRecords } from './restoring.ts';
import { deleteUnused } from './store/database.ts';
import { announceStoreFaults, reportStoreFault } from './store/fault.ts';
import * as notes from './store/notes.ts';
import { discard, saveAtOnce } from './store/saver.ts';
import { isStoreSilent } from './store/transaction.ts';

const DELETE_UNUSED_AFTER_MS = 10_000;

/**
 * The page awaits this before it opens the first workspace. If the store is slow, the page opens without it and the
 * work follows. An embedded page neither reads nor writes the visitor's work.
 */
export async function restoreProject(): Promise<void> {
  if (isEmbedded) return;
  announceStoreFaults();
  project.value = { ...project.peek(), workspace: notes.readLastWorkspace() ?? project.peek().workspace };
  beforeReplacement(keepReplaced);
  project.subscribe((now) => {
    notes.writeLastWorkspace(now.workspace);
    for (const name of WORKSPACES) saveIfChanged(name, now.experiments[name]);
  });
  watchForLeaving();
  const silence = new Promise((resolve) => isStoreSilent.subscribe((isSilent) => isSilent && resolve(null)));
  await Promise.race([restoreRecords(notes.enterTab()), silence]);
  setTimeout(() => deleteUnused().catch(reportStoreFault), DELETE_UNUSED_AFTER_MS);
}

let withdrawOffer = (): void => {};

function keepReplaced(name: Workspace, old: Experiment): void {
  const current = closeRecord(name);
  if (current?.effort === 'none' && current.isWritable) void discard([current]);
  if (current?.effort !== 'content') return;
  withdrawOffer();
  withdrawOffer = notify('What you had here is kept, under Open.', {
    action: { label: 'Bring it back', run: () => void replaceExperiment(asOwn(old), name) },
  });
}

function watchForLeaving(): void {
  document.addEventListener('visibilitychange', () => document.hidden && saveAtOnce());
  addEventListener('beforeunload', (event) => saveAtOnce() || event.preventDefault());
  addEventListener('pageshow', ({ persisted }) => persisted && void catchUp(notes.enterTab()));
  addEventListener('pagehide', () => {
    saveAtOnce();
    notes.leaveTab();
  });
}

/** Replaces the experiment of a workspace that is not on show. */
export function placeExperiment(name: Workspace, experiment: Experiment): void {
  closeRecord(name);
  project.value = { ...project.peek(), experiments: { ...project.peek().experiments, [name]: experiment } };
}
