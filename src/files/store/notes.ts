/** The little that must be written at once, because a closing page gets no time to wait for IndexedDB. */
import * as v from 'valibot';
import { WORKSPACES, type Workspace } from '../../formats/desk.ts';
import { checkWork, type Work } from './work.ts';

const TAB = 'flyback/tab';
const WORKSPACE = 'flyback/workspace';
const UNSAVED = 'flyback/unsaved/';

const TabNote = v.object({
  /** False in a copy of a tab that is still open, which must not write over its twin's works. */
  hasLeft: v.boolean(),
  works: v.record(v.picklist(WORKSPACES), v.object({ id: v.string(), isOwned: v.boolean() })),
});
type TabNote = v.InferOutput<typeof TabNote>;

/** The notes only back the store up, and it is the store that reports being blocked or full. */
function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

export const readTabNote = (): TabNote | undefined =>
  attempt(() => v.parse(TabNote, JSON.parse(sessionStorage.getItem(TAB) ?? '')));

export const writeTabNote = (note: TabNote): void => attempt(() => sessionStorage.setItem(TAB, JSON.stringify(note)));

export const readLastWorkspace = (): Workspace | undefined =>
  attempt(() => WORKSPACES.find((name) => name === localStorage.getItem(WORKSPACE)));

export const writeLastWorkspace = (name: Workspace): void => attempt(() => localStorage.setItem(WORKSPACE, name));

/** Gives false if there was no room for it. */
export const noteUnsaved = (work: Work): boolean =>
  attempt(() => {
    localStorage.setItem(UNSAVED + work.id, JSON.stringify(work));
    return true;
  }) ?? false;

export const forgetUnsaved = (id: string): void => attempt(() => localStorage.removeItem(UNSAVED + id));

export function readUnsaved(): Work[] {
  const notes = attempt(() => Object.entries<string>(localStorage).filter(([key]) => key.startsWith(UNSAVED))) ?? [];
  return notes.flatMap(([, text]) => attempt(() => checkWork(JSON.parse(text))) ?? []);
}
