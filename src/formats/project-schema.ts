import * as v from 'valibot';
import { InputError } from '../../hardware/common/input-error.ts';
import { validateSettings } from '../../hardware/settings.ts';
import type { Experiment as MachineExperiment } from '../../software/experiment.ts';

export const WORKSPACES = ['beam', 'compare', 'colour', 'algorithms', 'pipeline'] as const;
export type Workspace = (typeof WORKSPACES)[number];

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** An experiment holds all that one workspace needs to show the same thing again. */
export interface Experiment extends MachineExperiment {
  /** The view is the page's own state. It may come from a stranger's link, so its readers must check each value. */
  readonly view: Readonly<Record<string, Json>>;
  readonly pausedAtNs: number | null;
}

export interface Project {
  readonly workspace: Workspace;
  readonly experiments: Partial<Record<Workspace, Experiment>>;
}

/** Project files, links and the browser's store share this version number. */
export const FORMAT_VERSION = 1;

/** Entry n turns an experiment of version n + 1 into one of version n + 2. */
const MIGRATIONS: readonly ((experiment: unknown) => unknown)[] = [];

/** `what` names the source in messages: "project", "link" or "saved work". */
export function damaged(what: string, cause: string): InputError {
  return new InputError(`This ${what} is damaged: ${cause}.`);
}

export function checkVersion(version: unknown, what: string): number {
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1)
    throw damaged(what, 'it has no version');
  if (version <= FORMAT_VERSION) return version;
  throw new InputError(
    `This ${what} is from a newer Flyback: its format is version ${version}, and this one reads up to ${FORMAT_VERSION}.`,
  );
}

export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault = issue.input === undefined ? 'missing' : `wrong (${issue.message.slice(0, 120)})`;
  throw damaged(what, `its ${v.getDotPath(issue)?.slice(0, 80) ?? 'content'} is ${fault}`);
}

const MAX_VIEW_DEPTH = 20;

function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return depth < MAX_VIEW_DEPTH && Object.values(value).every((inner) => isShallow(inner, depth + 1));
}

const table = v.optional(v.record(v.string(), v.unknown()), {});

const SavedExperiment = v.object({
  program: v.string(),
  settings: table,
  pictures: table,
  meshes: table,
  view: v.pipe(
    table,
    v.check((view) => isShallow(view, 0), 'nested too deeply'),
  ),
  pausedAtNs: v.nullish(v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_SAFE_INTEGER)), null),
});

/** This experiment's pictures and meshes are still in their saved form, and have not been checked. */
type UncheckedAssets = Omit<Experiment, 'pictures' | 'meshes'> & Record<'pictures' | 'meshes', Record<string, unknown>>;

/** Brings a saved experiment up to date and checks it. */
export function reviveExperiment(saved: unknown, version: number, what: string): UncheckedAssets {
  const current = MIGRATIONS.slice(version - 1).reduce((experiment, migrate) => migrate(experiment), saved);
  const experiment = checkShape(SavedExperiment, current, what);
  return {
    ...experiment,
    settings: validateSettings(experiment.settings),
    view: experiment.view as Experiment['view'],
  };
}
