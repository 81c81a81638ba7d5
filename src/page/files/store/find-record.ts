/** Finds the record that a page should start from. */
import type { Workspace } from '../../../formats/project-schema.ts';
import { getWork, latestIdOf, recoverWork } from './database.ts';
import { reportStoreFault } from './fault.ts';
import { forgetUnsaved, readUnsaved } from './notes.ts';
import type { Work } from './record.ts';

/**
 * Moves the records that closing pages left in localStorage into the store. Returns those that it refused, newest
 * first.
 */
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
 * Returns the tab's own record if it has one, and otherwise the workspace's latest. `refused` comes from
 * `recoverUnsaved`. Those records are considered too, so that a full store cannot hide them behind its older copies.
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
