import type { Machine } from '../hardware/machine.ts';

/**
 * What panels can ask about the machines. Each module's functions take the machines and then their own arguments, leave
 * the machines as they are, and give plain data. A module is fetched when it is first asked.
 */
const INSPECTORS = {
  beam: () => import('./inspectors/beam.ts'),
  compare: () => import('./inspectors/compare.ts'),
  flicker: () => import('./inspectors/flicker.ts'),
  colour: () => import('./inspectors/colour.ts'),
  pipeline: () => import('./inspectors/pipeline.ts'),
  film: () => import('./inspectors/film.ts'),
  program: () => import('./inspectors/program.ts'),
  lesson: () => import('./inspectors/lesson.ts'),
};

export type Inspectors = { [Group in keyof typeof INSPECTORS]: Awaited<ReturnType<(typeof INSPECTORS)[Group]>> };

export async function inspect(
  machines: () => readonly Machine[],
  group: keyof Inspectors,
  name: string,
  parameters: readonly unknown[],
): Promise<unknown> {
  const module: Record<string, unknown> = await INSPECTORS[group]();
  return (module[name] as (...all: unknown[]) => unknown)(machines(), ...parameters);
}
