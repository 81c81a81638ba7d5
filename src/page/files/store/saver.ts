/** Writes changed records to the store a moment after they change, and reports any failure. */
import type { Experiment } from '../../../formats/project-schema.ts';
import { deleteRecords, storeWithAssets } from './database.ts';
import { clearStoreFault, reportStoreFault, storeFault } from './fault.ts';
import { forgetUnsaved, noteUnsaved } from './notes.ts';
import { askForPersistence } from './persistence.ts';
import type { ExperimentRecord, Revision } from './record.ts';

const SAVE_AFTER_MS = 400;

const unsaved = new Map<string, { record: ExperimentRecord; experiment: Experiment }>();
let timer: ReturnType<typeof setTimeout> | undefined;
let writing = Promise.resolve();

export const cancelSave = (id: string): void => void unsaved.delete(id);

export function saveSoon(record: ExperimentRecord, experiment: Experiment): void {
  unsaved.set(record.id, { record, experiment });
  timer ??= setTimeout(saveNow, SAVE_AFTER_MS);
}

/** Gives false if something is left unsaved. It is tried again with the next change. */
export async function saveNow(): Promise<boolean> {
  clearTimeout(timer);
  timer = undefined;
  writing = writing.then(writeAll).catch(reportStoreFault);
  await writing;
  return storeFault.peek() === null;
}

async function writeAll(): Promise<void> {
  if (unsaved.size === 0) return;
  const failures: unknown[] = [];
  // One record that is too large must not stop the others from being saved.
  for (const [id, entry] of [...unsaved]) {
    try {
      await storeWithAssets(entry.record, entry.experiment);
    } catch (error) {
      failures.push(error);
      continue;
    }
    if (unsaved.get(id) === entry) unsaved.delete(id);
    forgetUnsaved(entry.record);
    if (entry.record.effort === 'content') void askForPersistence();
  }
  if (failures.length > 0) throw failures[0];
  clearStoreFault();
}

export function discard(revisions: readonly Revision[]): Promise<void> {
  for (const revision of revisions) {
    unsaved.delete(revision.id);
    forgetUnsaved(revision);
  }
  writing = writing.then(() => deleteRecords(revisions)).catch(reportStoreFault);
  return writing;
}

/** Saves for a page that may be about to close. Returns false if some of the user's own work could be lost. */
export function saveAtOnce(): boolean {
  const atRisk = [...unsaved.values()].filter(
    ({ record }) => !noteUnsaved(record) || record.assets || storeFault.peek(),
  );
  void saveNow();
  return atRisk.every(({ record }) => record.effort !== 'content');
}
