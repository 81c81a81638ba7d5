/** Writes changed works to the store, a moment after they change, and says so when it cannot. */
import { signal } from '@preact/signals';
import { notify } from '../../app/notices.ts';
import type { Experiment } from '../../formats/desk.ts';
import { saveProject } from '../save-project.ts';
import { deleteWorks, putWork } from './database.ts';
import { forgetUnsaved, noteUnsaved } from './notes.ts';
import type { Work } from './work.ts';

const SAVE_AFTER_MS = 400;

/** Why work is not being saved, or null while it is. */
export const storeFault = signal<string | null>(null);

const unsaved = new Map<string, { work: Work; experiment: Experiment }>();
let timer: ReturnType<typeof setTimeout> | undefined;
let writing = Promise.resolve();
let withdrawNotice = (): void => {};

export function reportStoreFault(error: unknown): void {
  const isFull = (error as Error | null)?.name === 'QuotaExceededError';
  const fault = isFull
    ? 'The browser’s storage is full, so your work is not being saved. Delete some earlier work, under Open.'
    : 'The browser’s storage is blocked, so your work is not being saved.';
  if (fault === storeFault.peek()) return;
  storeFault.value = fault;
  withdrawNotice = notify(fault, { kind: 'error', action: { label: 'Save a project file', run: saveProject } });
}

export function saveSoon(work: Work, experiment: Experiment): void {
  unsaved.set(work.id, { work, experiment });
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
  // One work that is too large must not keep the others out.
  for (const [id, entry] of [...unsaved]) {
    try {
      await putWork(entry.work, entry.experiment);
    } catch (error) {
      failures.push(error);
      continue;
    }
    if (unsaved.get(id) !== entry) continue;
    unsaved.delete(id);
    forgetUnsaved(id);
  }
  if (failures.length > 0) throw failures[0];
  storeFault.value = null;
  withdrawNotice();
}

export function discard(ids: readonly string[]): Promise<void> {
  for (const id of ids) {
    unsaved.delete(id);
    forgetUnsaved(id);
  }
  writing = writing.then(() => deleteWorks(ids)).catch(reportStoreFault);
  return writing;
}

/** For a page that may be about to end. Gives false if some of the user's own work would end with it. */
export function saveAtOnce(): boolean {
  const atRisk = [...unsaved.values()].filter(({ work }) => !noteUnsaved(work) || work.assets || storeFault.peek());
  void saveNow();
  return atRisk.every(({ work }) => work.effort !== 'content');
}
