/**
 * Keeps the desk in the browser. Each experiment is a work of its own in the store, and a tab writes only to works that
 * it began. So nothing that is opened, in this tab or another, can write over what was there before.
 */
import { InputError } from '../../hardware/input-error.ts';
import { desk } from '../app/desk.ts';
import { beforeReplacement, replaceExperiment } from '../app/navigation.ts';
import { notify } from '../app/notices.ts';
import { isEmbedded } from '../app/preferences.ts';
import { WORKSPACE_TITLES } from '../app/workspaces.ts';
import { type Experiment, FORMAT_VERSION, WORKSPACES, type Workspace } from '../formats/desk.ts';
import { assetIdOf, experimentOfWork, getWork, latestIdOf, newId, recoverWork, tidy } from './store/database.ts';
import * as notes from './store/notes.ts';
import { discard, reportStoreFault, saveAtOnce, saveSoon } from './store/saver.ts';
import { EFFORTS, type Effort, effortOf } from './store/work.ts';

/** Some browsers that block storage never answer. */
const LONGEST_SILENCE_MS = 4000;
const TIDY_AFTER_MS = 10_000;

interface InHand {
  readonly id: string;
  /** Whether this tab began the work, and so may write to it. */
  readonly isOwned: boolean;
  readonly effort: Effort;
  readonly experiment: Experiment;
}

const inHand = new Map<Workspace, InHand>();
/** What came from a file, a link or the store is the user's own from the start, as an example is not. */
const broughtIn = new WeakSet<Experiment>();

export function asOwn(experiment: Experiment): Experiment {
  broughtIn.add(experiment);
  return experiment;
}

/** Awaited before the first workspace opens. An embedded page neither reads nor writes the visitor's work. */
export async function restoreDesk(): Promise<void> {
  if (isEmbedded) return;
  await readStore().catch(reportStoreFault);
  const experiments = Object.fromEntries([...inHand].map(([name, { experiment }]) => [name, experiment]));
  desk.value = { workspace: notes.readLastWorkspace() ?? desk.peek().workspace, experiments };
  noteTab(false);
  beforeReplacement(putAside);
  desk.subscribe((now) => {
    notes.writeLastWorkspace(now.workspace);
    for (const name of WORKSPACES) keep(name, now.experiments[name]);
  });
  watchForLeaving();
  setTimeout(() => tidy().catch(reportStoreFault), TIDY_AFTER_MS);
}

async function readStore(): Promise<void> {
  await Promise.race([latestIdOf('beam'), new Promise((_, reject) => setTimeout(reject, LONGEST_SILENCE_MS))]);
  for (const work of notes.readUnsaved()) {
    await recoverWork(work).then(() => notes.forgetUnsaved(work.id), reportStoreFault);
  }
  await Promise.all(WORKSPACES.map(restore));
}

async function restore(name: Workspace): Promise<void> {
  const tab = notes.readTabNote();
  const noted = tab?.works[name];
  try {
    const work = (await getWork(noted?.id)) ?? (await getWork(await latestIdOf(name)));
    if (!work) return;
    const isOwned = Boolean(tab?.hasLeft && noted?.isOwned && noted.id === work.id);
    inHand.set(name, { id: work.id, isOwned, effort: work.effort, experiment: await experimentOfWork(work) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify(`${WORKSPACE_TITLES[name]} starts afresh. ${error.message} It stays in the browser as it is.`, {
      kind: 'error',
    });
  }
}

function keep(name: Workspace, experiment: Experiment | undefined): void {
  const held = inHand.get(name);
  if (!experiment || experiment === held?.experiment) return;
  const efforts: Effort[] = held
    ? [held.effort, effortOf(name, held.experiment, experiment)]
    : [broughtIn.has(experiment) ? 'content' : 'none'];
  const effort = EFFORTS.findLast((each) => efforts.includes(each)) ?? 'none';
  const id = held?.isOwned ? held.id : newId();
  inHand.set(name, { id, isOwned: true, effort, experiment });
  if (id !== held?.id) noteTab(false);
  const { program, settings, view, pausedAtNs } = experiment;
  const work = {
    version: FORMAT_VERSION,
    id,
    workspace: name,
    savedAtMs: Date.now(),
    effort,
    assets: assetIdOf(experiment),
  };
  saveSoon({ ...work, experiment: { program, settings, view, pausedAtNs } }, experiment);
}

let withdrawOffer = (): void => {};

function putAside(name: Workspace, old: Experiment): void {
  const held = inHand.get(name);
  inHand.delete(name);
  if (held?.effort === 'none' && held.isOwned) void discard([held.id]);
  if (held?.effort !== 'content') return;
  withdrawOffer();
  withdrawOffer = notify('What you had here is kept, under Open.', {
    action: { label: 'Bring it back', run: () => void replaceExperiment(asOwn(old), name) },
  });
}

function noteTab(hasLeft: boolean): void {
  const works = Object.fromEntries([...inHand].map(([name, { id, isOwned }]) => [name, { id, isOwned }]));
  notes.writeTabNote({ hasLeft, works });
}

function watchForLeaving(): void {
  document.addEventListener('visibilitychange', () => document.hidden && saveAtOnce());
  addEventListener('beforeunload', (event) => saveAtOnce() || event.preventDefault());
  addEventListener('pageshow', () => noteTab(false));
  addEventListener('pagehide', () => {
    saveAtOnce();
    noteTab(true);
  });
}

/** Whether a work is on this tab's desk. */
export const isInHand = (id: string): boolean => [...inHand.values()].some((held) => held.id === id);

/** Replaces the experiment of a workspace that is not on show. */
export function placeExperiment(name: Workspace, experiment: Experiment): void {
  inHand.delete(name);
  desk.value = { ...desk.peek(), experiments: { ...desk.peek().experiments, [name]: experiment } };
}
