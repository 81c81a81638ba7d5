/** A record is one experiment as the browser's store holds it. Its layout is a released format. */
import * as v from 'valibot';
import {
  checkShape,
  checkVersion,
  type Experiment,
  WORKSPACES,
  type Workspace,
} from '../../../formats/project-schema.ts';

export const SAVED_WORK = 'saved work';

/** The effort says what the user has changed: nothing, the machine's settings, or the program, files or answers. */
export const EFFORTS = ['none', 'settings', 'content'] as const;
export type Effort = (typeof EFFORTS)[number];

/** A revision identifies one state of a record. The record's time rises with every change. */
const SavedRevision = v.object({ id: v.string(), savedAtMs: v.number() });
export type Revision = Readonly<v.InferOutput<typeof SavedRevision>>;

const SavedRecord = v.object({
  version: v.number(),
  id: v.string(),
  workspace: v.picklist(WORKSPACES),
  savedAtMs: v.number(),
  effort: v.picklist(EFFORTS),
  /** This marks the example that a workspace opens with, which the user has neither chosen nor changed. */
  isDefault: v.optional(v.boolean()),
  /**
   * This record continues that one, from before the tab was reloaded. That one is deleted, unless it has changed since.
   */
  replaces: v.optional(SavedRevision),
  /**
   * This is the id of the pictures and meshes. They are stored separately, because they are large and seldom change.
   */
  assets: v.nullable(v.string()),
  experiment: v.looseObject({ program: v.string(), settings: v.record(v.string(), v.unknown()) }),
});

export type ExperimentRecord = v.InferOutput<typeof SavedRecord>;

export function checkRecord(saved: unknown): ExperimentRecord {
  checkVersion((saved as Partial<ExperimentRecord> | null)?.version, SAVED_WORK);
  return checkShape(SavedRecord, saved, SAVED_WORK);
}

/** An exercise and its answer are stored in the view. All else in a view only affects how things are shown. */
function exerciseOf(workspace: Workspace, view: unknown): string {
  if (workspace !== 'algorithms') return '';
  const { step, stepsPerSecond, camera, tab, ...exercise } = Object(view);
  return JSON.stringify(exercise);
}

export function effortOf(workspace: Workspace, before: Experiment, after: Experiment): Effort {
  const hasNewContent = (['program', 'pictures', 'meshes'] as const).some((part) => before[part] !== after[part]);
  if (hasNewContent || before.view.answer !== after.view.answer) return 'content';
  const isSameExercise = exerciseOf(workspace, before.view) === exerciseOf(workspace, after.view);
  return before.settings === after.settings && isSameExercise ? 'none' : 'settings';
}

/** Returns a key that is the same for two records that differ only in how they were being viewed. */
export function contentKeyOf({ workspace, assets, experiment: { program, settings, view } }: ExperimentRecord): string {
  return JSON.stringify([workspace, assets, program, settings, exerciseOf(workspace, view)]);
}
