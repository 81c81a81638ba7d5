/** The project has one experiment for each workspace. Everything that is saved or shared is in it. */
import { batch, computed, signal } from '@preact/signals';
import type { Experiment, Json, Project, Workspace } from '../../formats/project-schema.ts';
import type { WorkspaceModule } from './workspaces.ts';

export const BLANK_EXPERIMENT: Experiment = {
  program: '',
  settings: {},
  pictures: {},
  meshes: {},
  view: {},
  pausedAtNs: null,
};

export const project = signal<Project>({ workspace: 'beam', experiments: {} });
/** A lesson's experiment is shown in place of the user's own, and is never saved. */
export const lessonExperiment = signal<Experiment | null>(null);
/**
 * This is the workspace on show. `count` rises when its experiment is replaced by another, but not when it is edited.
 */
export const opened = signal<{ readonly module: WorkspaceModule; readonly count: number } | null>(null);

export const workspace = computed(() => project.value.workspace);
export const experiment = computed(
  () => lessonExperiment.value ?? project.value.experiments[workspace.value] ?? BLANK_EXPERIMENT,
);
export const program = computed(() => experiment.value.program);

export function updateExperiment(change: Partial<Experiment>): void {
  const next = { ...experiment.peek(), ...change };
  if (lessonExperiment.peek()) lessonExperiment.value = next;
  else
    project.value = {
      workspace: workspace.peek(),
      experiments: { ...project.peek().experiments, [workspace.peek()]: next },
    };
}

/**
 * Shows a workspace in one batch of changes, so that its view is never rendered with another workspace's experiment.
 */
export function show(
  name: Workspace,
  module: WorkspaceModule,
  own?: Experiment,
  ofLesson: Experiment | null = null,
): void {
  const { experiments } = project.peek();
  batch(() => {
    project.value = {
      workspace: name,
      experiments: { ...experiments, [name]: own ?? experiments[name] ?? module.opening() },
    };
    lessonExperiment.value = ofLesson;
    opened.value = { module, count: (opened.peek()?.count ?? 0) + 1 };
  });
}

export interface ViewState<Value> {
  value: Value;
}

/**
 * Returns one entry of the experiment's view, which is read and written like a signal, and is saved and shared with the
 * experiment. A saved value is used only if it passes `isValid`, which by default requires the fallback's type.
 */
export function viewState<Value>(
  key: string,
  fallback: Value,
  isValid: (saved: Json) => boolean = (saved) => typeof saved === typeof fallback && saved !== null,
): ViewState<Value> {
  const saved = computed(() => experiment.value.view[key]);
  const current = computed(() =>
    saved.value !== undefined && isValid(saved.value) ? (saved.value as Value) : fallback,
  );
  return {
    get value(): Value {
      return current.value;
    },
    set value(value: Value) {
      if (value !== current.peek()) updateExperiment({ view: { ...experiment.peek().view, [key]: value as Json } });
    },
  };
}

/** Returns a view entry that is one of a few words. The first is the default. */
export function viewChoice<const Word extends string>(key: string, words: readonly Word[]): ViewState<Word> {
  return viewState(key, words[0], (saved) => words.includes(saved as Word));
}
