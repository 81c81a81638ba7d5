/**
 * Notes are small entries in localStorage and sessionStorage. They are written at once, since a closing page cannot
 * wait for IndexedDB.
 */
import * as v from 'valibot';
import { WORKSPACES, type Workspace } from '../../../formats/project-schema.ts';
import { checkRecord, type ExperimentRecord, type Revision } from './record.ts';

const TAB = 'flyback/tab';
const WORKSPACE = 'flyback/workspace';
const UNSAVED = 'flyback/unsaved/';

const TabNote = v.object({
  /** This is false in a duplicate of a tab that is still open, whose records still belong to the original tab. */
  hasLeft: v.boolean(),
  /** A record is owned if a page of this tab wrote it. */
  works: v.record(v.picklist(WORKSPACES), v.object({ id: v.string(), isOwned: v.boolean() })),
});
type TabNote = v.InferOutput<typeof TabNote>;
export type TabRecords = TabNote['works'];

/** Errors are ignored, because the notes only back up the store, which reports being blocked or full itself. */
function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

const readTabNote = (): TabNote =>
  attempt(() => v.parse(TabNote, JSON.parse(sessionStorage.getItem(TAB) ?? ''))) ?? { hasLeft: false, works: {} };

const writeTabNote = (note: TabNote): void => attempt(() => sessionStorage.setItem(TAB, JSON.stringify(note)));

/** Marks the tab as in use, and returns the records that its project last had. */
export function enterTab(): TabRecords {
  const { hasLeft, works } = readTabNote();
  for (const record of Object.values(works)) record.isOwned &&= hasLeft;
  writeTabNote({ hasLeft: false, works });
  return works;
}

export const leaveTab = (): void => writeTabNote({ ...readTabNote(), hasLeft: true });

export function noteTabRecord(name: Workspace, record: NonNullable<TabRecords[Workspace]>): void {
  const note = readTabNote();
  if (note.works[name]?.id !== record.id) writeTabNote({ ...note, works: { ...note.works, [name]: record } });
}

export const readLastWorkspace = (): Workspace | undefined =>
  attempt(() => WORKSPACES.find((name) => name === localStorage.getItem(WORKSPACE)));

export const writeLastWorkspace = (name: Workspace): void => attempt(() => localStorage.setItem(WORKSPACE, name));

/** Returns false if there was no room for the record. */
export const noteUnsaved = (record: ExperimentRecord): boolean =>
  attempt(() => {
    localStorage.setItem(UNSAVED + record.id, JSON.stringify(record));
    if (record.replaces) forgetUnsaved(record.replaces);
    return true;
  }) ?? false;

/** A note of a later change is left, because its page may have written it while the store was busy with this one. */
export function forgetUnsaved({ id, savedAtMs }: Revision): void {
  attempt(() => {
    const note = localStorage.getItem(UNSAVED + id);
    if (note && JSON.parse(note).savedAtMs <= savedAtMs) localStorage.removeItem(UNSAVED + id);
  });
}

export function readUnsaved(): ExperimentRecord[] {
  const notes = attempt(() => Object.entries<string>(localStorage).filter(([key]) => key.startsWith(UNSAVED))) ?? [];
  return notes.flatMap(([, text]) => attempt(() => checkRecord(JSON.parse(text))) ?? []);
}
