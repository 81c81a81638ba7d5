import type { Machine } from '../../hardware/machine.ts';

/**
 * What panels can ask about the machines. Each module's functions take the machines and then their own arguments, leave
 * the machines as they are, and give plain data. A module is fetched when it is first asked.
 */
const INSPECTORS = {
  beam: () => import('./beam.ts'),
  compare: () => import('./compare.ts'),
  displayFile: () => import('./display-file.ts'),
  flicker: () => import('./flicker.ts'),
  colour: () => import('./colour.ts'),
  pipeline: () => import('./pipeline.ts'),
  capture: () => import('./capture.ts'),
  program: () => import('./program.ts'),
  lesson: () => import('./lesson.ts'),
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
