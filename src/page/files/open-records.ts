/**
 * Links each experiment in the project to its record in the store. A page writes only to records that it created, under
 * ids that no other page has. So a reload, Back, a second tab or a duplicated tab cannot overwrite anything.
 */
import { type Experiment, FORMAT_VERSION, type Workspace } from '../../formats/project-schema.ts';
import { assetIdOf, newId } from './store/database.ts';
import { noteTabWork } from './store/notes.ts';
import { saveSoon } from './store/saver.ts';
import { EFFORTS, type Effort, effortOf, type Revision, type Work } from './store/record.ts';

interface InHand extends Revision {
  /** This is true if this page created the record, and so may write to it. */
  readonly isWritable: boolean;
  /** An earlier page in this tab wrote this record, which this page's own will replace. */
  readonly replaces?: Revision;
  readonly effort: Effort;
  readonly isDefault: boolean;
  readonly experiment: Experiment;
}

export const inHand = new Map<Workspace, InHand>();
/** The saved records of these workspaces are not yet read. The example that they show meanwhile is not worth saving. */
export const unread = new Set<Workspace>();

/** An experiment from a file, a link or the store counts as the user's own from the start. An example does not. */
const broughtIn = new WeakSet<Experiment>();
/** The user has opened something in these workspaces, even if only another example. */
const chosen = new Set<Workspace>();

export function asOwn(experiment: Experiment): Experiment {
  broughtIn.add(experiment);
  return experiment;
}

/** Returns whether a record belongs to this tab's project. */
export const isInHand = (id: string): boolean => [...inHand.values()].some((held) => held.id === id);

/**
 * Links a stored record to its experiment. The record is left unchanged, and the first edit creates a new one.
 * `isOwned` is true if an earlier page of this tab wrote it, so that the new one may replace it.
 */
export function takeUp(work: Work, experiment: Experiment, isOwned: boolean): void {
  const { id, savedAtMs, effort, isDefault = false } = work;
  const replaces = isOwned ? { id, savedAtMs } : undefined;
  inHand.set(work.workspace, { id, savedAtMs, isWritable: false, replaces, effort, isDefault, experiment });
  noteTabWork(work.workspace, { id, isOwned });
}

/** Unlinks a workspace from its record, so that what is opened there next gets a new one. */
export function release(name: Workspace): InHand | undefined {
  const held = inHand.get(name);
  inHand.delete(name);
  chosen.add(name);
  return held;
}

function effortSoFar(name: Workspace, experiment: Experiment): Effort {
  const held = inHand.get(name);
  if (!held) return broughtIn.has(experiment) ? 'content' : 'none';
  const efforts = [held.effort, effortOf(name, held.experiment, experiment)];
  return EFFORTS.findLast((each) => efforts.includes(each)) ?? 'none';
}

/** Saves a workspace's experiment if it has changed. */
export function keep(name: Workspace, experiment: Experiment | undefined): void {
  const held = inHand.get(name);
  if (!experiment || experiment === held?.experiment) return;
  const effort = effortSoFar(name, experiment);
  const next: InHand = {
    id: held?.isWritable ? held.id : newId(),
    // The time also identifies the revision, so it must rise even if the clock is put back.
    savedAtMs: Math.max(Date.now(), (held?.savedAtMs ?? 0) + 1),
    isWritable: true,
    replaces: held?.replaces,
    effort,
    isDefault: effort === 'none' && (held?.isDefault ?? !chosen.has(name)),
    experiment,
  };
  inHand.set(name, next);
  if (next.isDefault && unread.has(name)) return;
  noteTabWork(name, { id: next.id, isOwned: true });
  saveSoon(workOf(name, next), experiment);
}

function workOf(workspace: Workspace, { id, savedAtMs, effort, isDefault, replaces, experiment }: InHand): Work {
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
