/** The user's work: one experiment for each workspace. Everything that is saved or shared is in here. */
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
/** A lesson's experiment, which lies over the user's own and is never saved. */
export const lessonExperiment = signal<Experiment | null>(null);
/** The workspace on show. `count` rises whenever its experiment is swapped for another, and not when it is edited. */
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

/** Puts a workspace on show in one move, so that nothing sees its view with another's experiment. */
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
 * One entry of the experiment's view, read and written as a signal is. It is saved and shared with the experiment.
 * @param isValid what a link or a file holds is used only if it passes; by default, if it has the fallback's type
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

/** A view entry that is one of a few words. The first is the default. */
export function viewChoice<const Word extends string>(key: string, words: readonly Word[]): ViewState<Word> {
  return viewState(key, words[0], (saved) => words.includes(saved as Word));
}
