/** These functions change the workspace or the experiment that is on show. */
import type { Experiment, Workspace } from '../../formats/project-schema.ts';
import { notify } from './notices.ts';
import { project, show, workspace } from './project.ts';
import { WORKSPACE_TITLES, type WorkspaceLoaders } from './workspaces.ts';

type ReplacementListener = (name: Workspace, old: Experiment) => void;

const listeners = new Set<ReplacementListener>();
let latestRequest = 0;
let loaders: WorkspaceLoaders;

/** The loaders are passed in because the workspaces import this module, and importing them would make a cycle. */
export function registerWorkspaces(given: WorkspaceLoaders): void {
  loaders = given;
}

/** Calls the listener with each experiment that is about to be replaced, so that it can be saved. */
export function beforeReplacement(listener: ReplacementListener): void {
  listeners.add(listener);
}

/** Gives false if the workspace could not be fetched, or if something else was asked for meanwhile. */
async function open(name: Workspace, own?: Experiment, ofLesson?: Experiment): Promise<boolean> {
  const request = ++latestRequest;
  const title = WORKSPACE_TITLES[name];
  const loaded = await loaders[name]().catch(() => null);
  if (!loaded) notify(`${title} could not be fetched. Check the connection, and reload the page.`, { kind: 'error' });
  if (!loaded || request !== latestRequest) return false;
  const old = project.peek().experiments[name];
  if (own && old) for (const listener of listeners) listener(name, old);
  show(name, loaded.workspace, own, ofLesson);
  return true;
}

export const openWorkspace = (name: Workspace): Promise<boolean> => open(name);

/** Every example, file and link comes in this way. It ends a lesson. */
export const replaceExperiment = (next: Experiment, name: Workspace = workspace.peek()): Promise<boolean> =>
  open(name, next);

/** Shows an experiment over the user's own, which comes back when a workspace is next opened. */
export const showLessonExperiment = (ofLesson: Experiment, name: Workspace): Promise<boolean> =>
  open(name, undefined, ofLesson);
