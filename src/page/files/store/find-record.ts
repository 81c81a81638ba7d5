/** Finds the record that a page should start from. */
import type { Workspace } from '../../../formats/project-schema.ts';
import { getRecord, latestIdOf, recoverRecord } from './database.ts';
import { reportStoreFault } from './fault.ts';
import { forgetUnsaved, readUnsaved } from './notes.ts';
import type { ExperimentRecord } from './record.ts';

/**
 * Moves the records that closing pages left in localStorage into the store. Returns those that it refused, newest
 * first.
 */
export async function recoverUnsaved(): Promise<ExperimentRecord[]> {
  const refused: ExperimentRecord[] = [];
  for (const record of readUnsaved()) {
    try {
      await recoverRecord(record);
      forgetUnsaved(record);
    } catch (error) {
      reportStoreFault(error);
      refused.push(record);
    }
  }
  return refused.sort((a, b) => b.savedAtMs - a.savedAtMs);
}

/**
 * Returns the tab's own record if it has one, and otherwise the workspace's latest. `refused` comes from
 * `recoverUnsaved`. Those records are considered too, so that a full store cannot hide them behind its older copies.
 */
export async function findRecord(
  workspace: Workspace,
  tabsId: string | undefined,
  refused: readonly ExperimentRecord[],
): Promise<ExperimentRecord | undefined> {
  const candidates = refused.filter((record) => record.workspace === workspace && record.assets === null);
  const tabs = candidates.find(({ id }) => id === tabsId) ?? (await getRecord(tabsId));
  if (tabs) return tabs;
  const latest = await getRecord(await latestIdOf(workspace));
  return candidates.find(({ savedAtMs, isDefault }) => !isDefault && savedAtMs > (latest?.savedAtMs ?? 0)) ?? latest;
}
