/** Finds the work that a page should start from. */
import type { Workspace } from '../../../formats/project-schema.ts';
import { getWork, latestIdOf, recoverWork } from './database.ts';
import { reportStoreFault } from './fault.ts';
import { forgetUnsaved, readUnsaved } from './notes.ts';
import type { Work } from './work.ts';

/** Moves into the store what closing pages left in their notes. Gives what the store refused, newest first. */
export async function recoverUnsaved(): Promise<Work[]> {
  const refused: Work[] = [];
  for (const work of readUnsaved()) {
    try {
      await recoverWork(work);
      forgetUnsaved(work);
    } catch (error) {
      reportStoreFault(error);
      refused.push(work);
    }
  }
  return refused.sort((a, b) => b.savedAtMs - a.savedAtMs);
}

/**
 * The tab's own work if it has one, and otherwise the workspace's latest.
 * @param refused as `recoverUnsaved` gives them. A full store must not hide them behind its own older copies.
 */
export async function findWork(
  workspace: Workspace,
  tabsId: string | undefined,
  refused: readonly Work[],
): Promise<Work | undefined> {
  const candidates = refused.filter((work) => work.workspace === workspace && work.assets === null);
  const tabs = candidates.find(({ id }) => id === tabsId) ?? (await getWork(tabsId));
  if (tabs) return tabs;
  const latest = await getWork(await latestIdOf(workspace));
  return candidates.find(({ savedAtMs, isDefault }) => !isDefault && savedAtMs > (latest?.savedAtMs ?? 0)) ?? latest;
}
