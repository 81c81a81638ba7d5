/**
 * Links each experiment in the project to its work in the store. A page writes only to works that it began itself, under
 * ids that no other page has. So no reload, Back, second tab or copy of a tab can write over anything.
 */
import { type Experiment, FORMAT_VERSION, type Workspace } from '../../formats/project-schema.ts';
import { assetIdOf, newId } from './store/database.ts';
import { noteTabWork } from './store/notes.ts';
import { saveSoon } from './store/saver.ts';
import { EFFORTS, type Effort, effortOf, type Revision, type Work } from './store/work.ts';

interface InHand extends Revision {
  /** Whether this page began the work, and so may write to it. */
  readonly isWritable: boolean;
  /** The work of an earlier page in this tab, which this page's own will take the place of. */
  readonly replaces?: Revision;
  readonly effort: Effort;
  readonly isDefault: boolean;
  readonly experiment: Experiment;
}

export const inHand = new Map<Workspace, InHand>();
/** Workspaces whose saved work is not yet known. The example that they show meanwhile is not worth saving. */
export const unread = new Set<Workspace>();

/** What came from a file, a link or the store is the user's own from the start, as an example is not. */
const broughtIn = new WeakSet<Experiment>();
/** Workspaces in which the user has opened something, if only another example. */
const chosen = new Set<Workspace>();

export function asOwn(experiment: Experiment): Experiment {
  broughtIn.add(experiment);
  return experiment;
}

/** Whether a work is in this tab's project. */
export const isInHand = (id: string): boolean => [...inHand.values()].some((held) => held.id === id);

/**
 * Takes up a work from the store. It is left as it is, and the first change begins a new one.
 * @param isOwned whether an earlier page of this tab wrote it, so that the new one may take its place
 */
export function takeUp(work: Work, experiment: Experiment, isOwned: boolean): void {
  const { id, savedAtMs, effort, isDefault = false } = work;
  const replaces = isOwned ? { id, savedAtMs } : undefined;
  inHand.set(work.workspace, { id, savedAtMs, isWritable: false, replaces, effort, isDefault, experiment });
  noteTabWork(work.workspace, { id, isOwned });
}

/** Ends a workspace's work, so that what is opened there next becomes another. */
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
    // The time also tells revisions apart, so it rises even if the clock is put back.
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
