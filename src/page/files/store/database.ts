/**
 * This is the browser's store, in IndexedDB. `work/ID` is the record of an experiment, `assets/ID` holds the pictures
 * and meshes of one or more, and `latest/WORKSPACE` is the id of the record that a new tab starts from.
 */
import { promisifyRequest } from 'idb-keyval';
import { deskFromJson, MAX_PROJECT_BYTES } from '../../../formats/project.ts';
import { damaged, type Experiment, type Workspace } from '../../../formats/project-schema.ts';
import { packAside } from '../pack-in-worker.ts';
import { ask, transact } from './transaction.ts';
import { checkWork, type Revision, SAVED_WORK, substanceOf, type Work } from './record.ts';

/** A tab that is still open may need a record that looks unused, so it is kept this long. */
const SPARE_KEPT_MS = 30 * 86_400_000;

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

export async function putWork(work: Work, experiment: Experiment): Promise<void> {
  if (work.assets && !(await hasAssets(work.assets))) {
    const packed = await packAside((packer) => packer.packAssets(experiment));
    await transact('readwrite', (table) => void table.put(packed, `assets/${work.assets}`));
  }
  await putRecord(work);
}

/** Returns when a record was saved, or -Infinity if it is not there. */
async function timeOf(table: IDBObjectStore, id: string): Promise<number> {
  const saved: Partial<Work> | undefined = await promisifyRequest(table.get(`work/${id}`));
  return saved?.savedAtMs ?? -Infinity;
}

/**
 * A write can come late, from a slow store, a restored page or a note, so times are compared and not the order of
 * arrival.
 */
function putRecord(work: Work): Promise<void> {
  return transact('readwrite', async (table) => {
    if ((await timeOf(table, work.id)) >= work.savedAtMs) return;
    if (await becomesLatest(table, work)) table.put(work.id, `latest/${work.workspace}`);
    table.put(work, `work/${work.id}`);
    if (work.replaces) await deleteUnlessChanged(table, work.replaces);
  });
}

async function becomesLatest(table: IDBObjectStore, work: Work): Promise<boolean> {
  const id: string | undefined = await promisifyRequest(table.get(`latest/${work.workspace}`));
  const latest: Partial<Work> | undefined = id && (await promisifyRequest(table.get(`work/${id}`)));
  if (!latest || id === work.replaces?.id) return true;
  if (Boolean(work.isDefault) !== Boolean(latest.isDefault)) return !work.isDefault;
  const { savedAtMs = 0 } = latest;
  // A time in the future was read from a wrong clock, and would otherwise stay the latest.
  return work.savedAtMs >= savedAtMs || savedAtMs > Date.now();
}

async function deleteUnlessChanged(table: IDBObjectStore, { id, savedAtMs }: Revision): Promise<void> {
  if ((await timeOf(table, id)) <= savedAtMs) table.delete(`work/${id}`);
}

/** Stores a record that a closing page had no time to store, unless it is out of date or lacks its assets. */
export async function recoverWork(work: Work): Promise<void> {
  if (!work.assets || (await hasAssets(work.assets))) await putRecord(work);
}

export const latestIdOf = (workspace: Workspace): Promise<string | undefined> => get(`latest/${workspace}`);

export async function getWork(id: string | undefined): Promise<Work | undefined> {
  const saved = id && (await get(`work/${id}`));
  return saved ? checkWork(saved) : undefined;
}

export async function experimentOfWork({ version, workspace, assets, experiment }: Work): Promise<Experiment> {
  const packed = assets === null ? {} : await get<object>(`assets/${assets}`);
  if (!packed) throw damaged(SAVED_WORK, 'its pictures and meshes are missing');
  const saved = { workspace, experiments: { [workspace]: { ...experiment, ...packed } } };
  const given = [saved, version, SAVED_WORK, MAX_PROJECT_BYTES] as const;
  const { experiments } = await (assets
    ? packAside((packer) => packer.deskFromJson(...given))
    : deskFromJson(...given));
  const revived = experiments[workspace] as Experiment;
  if (assets) assetIds.set(revived.pictures, { meshes: revived.meshes, id: assets });
  return revived;
}

/** A record is not deleted if another tab has changed it since it was listed. */
export async function deleteWorks(revisions: readonly Revision[]): Promise<void> {
  await transact('readwrite', (table) => Promise.all(revisions.map((each) => deleteUnlessChanged(table, each))));
}

/** Returns the records, newest first. Those that this version cannot read are only counted. */
async function allWorks(): Promise<{ works: Work[]; unreadable: number }> {
  const saved = await ask((table) => table.getAll(under('work')));
  const works = saved.flatMap((each) => {
    try {
      return [checkWork(each)];
    } catch {
      return [];
    }
  });
  return { works: works.sort((a, b) => b.savedAtMs - a.savedAtMs), unreadable: saved.length - works.length };
}

/** Returns the records that the user has changed, newest first, each grouped with its copies. */
function groupOwn(works: readonly Work[]): Work[][] {
  const groups = new Map<string, Work[]>();
  for (const work of works.filter(({ effort }) => effort !== 'none')) {
    const substance = substanceOf(work);
    groups.set(substance, [...(groups.get(substance) ?? []), work]);
  }
  return [...groups.values()];
}

export const ownWorks = async (): Promise<Work[][]> => groupOwn((await allWorks()).works);

/** Deletes old unchanged examples, old copies, and assets that nothing uses. The user's own work is never deleted. */
export async function tidy(): Promise<void> {
  const { works, unreadable } = await allWorks();
  const wanted = new Set([
    ...(await ask((table) => table.getAll(under('latest')))),
    ...groupOwn(works).map(([{ id }]) => id),
  ]);
  const isSpare = ({ id, savedAtMs }: Work): boolean => !wanted.has(id) && Date.now() - savedAtMs > SPARE_KEPT_MS;
  await deleteWorks(works.filter(isSpare));
  if (unreadable > 0) return;
  const used = new Set(works.filter((work) => !isSpare(work)).map(({ assets }) => `assets/${assets}`));
  const keys = (await ask((table) => table.getAllKeys(under('assets')))) as string[];
  // Another tab writes its assets a moment before the record that uses them.
  const isSettled = (key: string): boolean => Date.now() - Number.parseInt(key.slice('assets/'.length), 10) > 60_000;
  await transact('readwrite', (table) => {
    for (const key of keys) if (!used.has(key) && isSettled(key)) table.delete(key);
  });
}
