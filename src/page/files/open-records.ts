/**
 * Links each experiment in the project to its record in the store. A page writes only to records that it created, under
 * ids that no other page has. So a reload, Back, a second tab or a duplicated tab cannot overwrite anything.
 */
import { type Experiment, FORMAT_VERSION, type Workspace } from '../../formats/project-schema.ts';
import { assetIdOf, newId } from './store/database.ts';
import { noteTabRecord } from './store/notes.ts';
import { EFFORTS, type Effort, type ExperimentRecord, effortOf, type Revision } from './store/record.ts';
import { saveSoon } from './store/saver.ts';

interface OpenRecord extends Revision {
  /** This is true if this page created the record, and so may write to it. */
  readonly isWritable: boolean;
  /** An earlier page in this tab wrote this record, which this page's own will replace. */
  readonly replaces?: Revision;
  readonly effort: Effort;
  readonly isDefault: boolean;
  readonly experiment: Experiment;
}

export const openRecords = new Map<Workspace, OpenRecord>();
/** The saved records of these workspaces are not yet read. The example that they show meanwhile is not worth saving. */
export const unread = new Set<Workspace>();

/** An experiment from a file, a link or the store counts as the user's own from the start. An example does not. */
const imported = new WeakSet<Experiment>();
/** The user has opened something in these workspaces, even if only another example. */
const chosen = new Set<Workspace>();

export function asOwn(experiment: Experiment): Experiment {
  imported.add(experiment);
  return experiment;
}

/** Returns whether a record belongs to this tab's project. */
export const isOpenRecord = (id: string): boolean => [...openRecords.values()].some((current) => current.id === id);

/**
 * Links a stored record to its experiment. The record is left unchanged, and the first edit creates a new one.
 * `isOwned` is true if an earlier page of this tab wrote it, so that the new one may replace it.
 */
export function adoptRecord(record: ExperimentRecord, experiment: Experiment, isOwned: boolean): void {
  const { id, savedAtMs, effort, isDefault = false } = record;
  const replaces = isOwned ? { id, savedAtMs } : undefined;
  openRecords.set(record.workspace, { id, savedAtMs, isWritable: false, replaces, effort, isDefault, experiment });
  noteTabRecord(record.workspace, { id, isOwned });
}

/** Unlinks a workspace from its record, so that what is opened there next gets a new one. */
export function closeRecord(name: Workspace): OpenRecord | undefined {
  const current = openRecords.get(name);
  openRecords.delete(name);
  chosen.add(name);
  return current;
}

function effortSoFar(name: Workspace, experiment: Experiment): Effort {
  const current = openRecords.get(name);
  if (!current) return imported.has(experiment) ? 'content' : 'none';
  const efforts = [current.effort, effortOf(name, current.experiment, experiment)];
  return EFFORTS.findLast((each) => efforts.includes(each)) ?? 'none';
}

/** Saves a workspace's experiment if it has changed. */
export function saveIfChanged(name: Workspace, experiment: Experiment | undefined): void {
  const current = openRecords.get(name);
  if (!experiment || experiment === current?.experiment) return;
  const effort = effortSoFar(name, experiment);
  const next: OpenRecord = {
    id: current?.isWritable ? current.id : newId(),
    // The time also identifies the revision, so it must rise even if the clock is put back.
    savedAtMs: Math.max(Date.now(), (current?.savedAtMs ?? 0) + 1),
    isWritable: true,
    replaces: current?.replaces,
    effort,
    isDefault: effort === 'none' && (current?.isDefault ?? !chosen.has(name)),
    experiment,
  };
  openRecords.set(name, next);
  if (next.isDefault && unread.has(name)) return;
  noteTabRecord(name, { id: next.id, isOwned: true });
  saveSoon(recordOf(name, next), experiment);
}

function recordOf(
  workspace: Workspace,
  { id, savedAtMs, effort, isDefault, replaces, experiment }: OpenRecord,
): ExperimentRecord {
  const { program, settings, view, pausedAtNs } = experiment;
  return {
    version: FORMAT_VERSION,
    id,
    workspace,
    savedAtMs,
    effort,
    ...(isDefault && { isDefault }),
    ...(replaces && { replaces }),
    assets: assetIdOf(experiment),
    experiment: { program, settings, view, pausedAtNs },
  };
}
