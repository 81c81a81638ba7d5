/**
 * This is the browser's store, in IndexedDB. `work/ID` is the record of an experiment, `assets/ID` holds the pictures
 * and meshes of one or more, and `latest/WORKSPACE` is the id of the record that a new tab starts from.
 */
import { promisifyRequest } from 'idb-keyval';
import { MAX_PROJECT_BYTES, projectFromJson } from '../../../formats/project.ts';
import { damaged, type Experiment, type Workspace } from '../../../formats/project-schema.ts';
import { packInWorker } from '../pack-in-worker.ts';
import { checkRecord, contentKeyOf, type ExperimentRecord, type Revision, SAVED_WORK } from './record.ts';
import { ask, transact } from './transaction.ts';

/** A tab that is still open may need a record that looks unused, so it is kept this long. */
const UNUSED_KEPT_MS = 30 * 86_400_000;

const get = <Value>(key: string): Promise<Value | undefined> => ask((table) => table.get(key));
const under = (folder: string): IDBKeyRange => IDBKeyRange.bound(`${folder}/`, `${folder}/\uffff`);

/** An id begins with the time, so that the age of assets is known without reading them. */
export const newId = (): string => `${Date.now()}-${Math.random().toString(36).slice(2, 10)}`;

const assetIds = new WeakMap<Experiment['pictures'], { meshes: Experiment['meshes']; id: string }>();

export function assetIdOf({ pictures, meshes }: Experiment): string | null {
  if (Object.keys(pictures).length + Object.keys(meshes).length === 0) return null;
  if (assetIds.get(pictures)?.meshes !== meshes) assetIds.set(pictures, { meshes, id: newId() });
  return assetIds.get(pictures)?.id ?? null;
}

const hasAssets = async (id: string): Promise<boolean> => (await ask((table) => table.count(`assets/${id}`))) > 0;

export async function storeWithAssets(record: ExperimentRecord, experiment: Experiment): Promise<void> {
  if (record.assets && !(await hasAssets(record.assets))) {
    const packed = await packInWorker((packer) => packer.packAssets(experiment));
    await transact('readwrite', (table) => void table.put(packed, `assets/${record.assets}`));
  }
  await putRecord(record);
}

/** Returns when a record was saved, or -Infinity if it is not there. */
async function timeOf(table: IDBObjectStore, id: string): Promise<number> {
  const saved: Partial<ExperimentRecord> | undefined = await promisifyRequest(table.get(`work/${id}`));
  return saved?.savedAtMs ?? -Infinity;
}

/**
 * A write can come late, from a slow store, a restored page or a note, so times are compared and not the order of
 * arrival.
 */
function putRecord(record: ExperimentRecord): Promise<void> {
  return transact('readwrite', async (table) => {
    if ((await timeOf(table, record.id)) >= record.savedAtMs) return;
    if (await becomesLatest(table, record)) table.put(record.id, `latest/${record.workspace}`);
    table.put(record, `work/${record.id}`);
    if (record.replaces) await deleteUnlessChanged(table, record.replaces);
  });
}

async function becomesLatest(table: IDBObjectStore, record: ExperimentRecord): Promise<boolean> {
  const id: string | undefined = await promisifyRequest(table.get(`latest/${record.workspace}`));
  const latest: Partial<ExperimentRecord> | undefined = id && (await promisifyRequest(table.get(`work/${id}`)));
  if (!latest || id === record.replaces?.id) return true;
  if (Boolean(record.isDefault) !== Boolean(latest.isDefault)) return !record.isDefault;
  const { savedAtMs = 0 } = latest;
  // A time in the future was read from a wrong clock, and would otherwise stay the latest.
  return record.savedAtMs >= savedAtMs || savedAtMs > Date.now();
}

async function deleteUnlessChanged(table: IDBObjectStore, { id, savedAtMs }: Revision): Promise<void> {
  if ((await timeOf(table, id)) <= savedAtMs) table.delete(`work/${id}`);
}

/** Stores a record that a closing page had no time to store, unless it is out of date or lacks its assets. */
export async function recoverRecord(record: ExperimentRecord): Promise<void> {
  if (!record.assets || (await hasAssets(record.assets))) await putRecord(record);
}

export const latestIdOf = (workspace: Workspace): Promise<string | undefined> => get(`latest/${workspace}`);

export async function getRecord(id: string | undefined): Promise<ExperimentRecord | undefined> {
  const saved = id && (await get(`work/${id}`));
  return saved ? checkRecord(saved) : undefined;
}

export async function experimentOfRecord({
  version,
  workspace,
  assets,
  experiment,
}: ExperimentRecord): Promise<Experiment> {
  const packed = assets === null ? {} : await get<object>(`assets/${assets}`);
  if (!packed) throw damaged(SAVED_WORK, 'its pictures and meshes are missing');
  const saved = { workspace, experiments: { [workspace]: { ...experiment, ...packed } } };
  const given = [saved, version, SAVED_WORK, MAX_PROJECT_BYTES] as const;
  const { experiments } = await (assets
    ? packInWorker((packer) => packer.projectFromJson(...given))
    : projectFromJson(...given));
  const revived = experiments[workspace] as Experiment;
  if (assets) assetIds.set(revived.pictures, { meshes: revived.meshes, id: assets });
  return revived;
}

/** A record is not deleted if another tab has changed it since it was listed. */
export async function deleteRecords(revisions: readonly Revision[]): Promise<void> {
  await transact('readwrite', (table) => Promise.all(revisions.map((each) => deleteUnlessChanged(table, each))));
}

/** Returns the records, newest first. Those that this version cannot read are only counted. */
async function allRecords(): Promise<{ records: ExperimentRecord[]; unreadable: number }> {
  const saved = await ask((table) => table.getAll(under('work')));
  const records = saved.flatMap((each) => {
    try {
      return [checkRecord(each)];
    } catch {
      return [];
    }
  });
  return { records: records.sort((a, b) => b.savedAtMs - a.savedAtMs), unreadable: saved.length - records.length };
}

/** Returns the records that the user has changed, newest first, each grouped with its copies. */
function groupOwn(records: readonly ExperimentRecord[]): ExperimentRecord[][] {
  const groups = new Map<string, ExperimentRecord[]>();
  for (const record of records.filter(({ effort }) => effort !== 'none')) {
    const contentKey = contentKeyOf(record);
    groups.set(contentKey, [...(groups.get(contentKey) ?? []), record]);
  }
  return [...groups.values()];
}

export const ownRecords = async (): Promise<ExperimentRecord[][]> => groupOwn((await allRecords()).records);

/** Deletes old unchanged examples, old copies, and assets that nothing uses. The user's own work is never deleted. */
export async function deleteUnused(): Promise<void> {
  const { records, unreadable } = await allRecords();
  const wanted = new Set([
    ...(await ask((table) => table.getAll(under('latest')))),
    ...groupOwn(records).map(([{ id }]) => id),
  ]);
  const isUnused = ({ id, savedAtMs }: ExperimentRecord): boolean =>
    !wanted.has(id) && Date.now() - savedAtMs > UNUSED_KEPT_MS;
  await deleteRecords(records.filter(isUnused));
  if (unreadable > 0) return;
  const used = new Set(records.filter((record) => !isUnused(record)).map(({ assets }) => `assets/${assets}`));
  const keys = (await ask((table) => table.getAllKeys(under('assets')))) as string[];
  // Another tab writes its assets a moment before the record that uses them.
  const isSettled = (key: string): boolean => Date.now() - Number.parseInt(key.slice('assets/'.length), 10) > 60_000;
  await transact('readwrite', (table) => {
    for (const key of keys) if (!used.has(key) && isSettled(key)) table.delete(key);
  });
}
