/** Takes a panel's question to the worker that holds the machine which it is about. */
import type { Machine } from '../../hardware/machine.ts';
import { MachineRunner, type Runner } from '../session/machine-runner.ts';
import type { Session } from '../session/session.ts';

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

type InspectorName = { [Group in keyof Inspectors]: `${Group}.${keyof Inspectors[Group] & string}` }[keyof Inspectors];

/** The first argument of these is the index of the machine to look at. An inspector in neither list looks at the first. */
const OF_CHOSEN_MACHINE: ReadonlySet<string> = new Set<InspectorName>([
  'beam.lineVideo',
  'beam.frameVideo',
  'beam.vectorSignals',
  'beam.darkMoves',
  'beam.registers',
  'capture.memory',
  'colour.pixelPath',
  'displayFile.listing',
  'program.sourceOfPixel',
]);

/** These are given an `AskEach` in place of the machines. */
const OF_ALL_MACHINES: ReadonlySet<string> = new Set<InspectorName>([
  'capture.screen',
  'capture.startClip',
  'capture.continueClip',
  'capture.abandonClip',
  'compare.measureLoad',
  'compare.flickerOfEach',
  'lesson.readFacts',
]);

export interface Question {
  /** Of the machine that is asked. */
  readonly index: number;
  readonly group: keyof Inspectors;
  readonly name: string;
  readonly parameters: readonly unknown[];
}

/** A runner in another worker. Its machine cannot be seen from here, so the question goes to it. */
export interface RemoteRunner extends Runner {
  inspect(question: Question): Promise<unknown>;
}

async function inspectorOf(group: keyof Inspectors, name: string): Promise<(...all: unknown[]) => unknown> {
  const module: Record<string, unknown> = await INSPECTORS[group]();
  return module[name] as (...all: unknown[]) => unknown;
}

/** The list that the inspector is given holds this machine at its index, and no other. */
export async function inspectMachine(machine: Machine, { index, group, name, parameters }: Question): Promise<unknown> {
  const machines: Machine[] = [];
  machines[index] = machine;
  return (await inspectorOf(group, name))(machines, ...parameters);
}

function ask(runner: Runner, question: Question): Promise<unknown> {
  if (runner instanceof MachineRunner) return inspectMachine(runner.machine, question);
  return (runner as RemoteRunner).inspect(question);
}

export async function inspect(
  session: Session,
  group: keyof Inspectors,
  name: string,
  parameters: readonly unknown[],
): Promise<unknown> {
  // The module is fetched before the session is made to wait, so that frames go on meanwhile.
  const inspector = await inspectorOf(group, name);
  if (OF_ALL_MACHINES.has(`${group}.${name}`)) {
    const askEach = (part: string, ...rest: unknown[]): unknown =>
      session.withRunners((runners) =>
        Promise.all(
          runners.map((runner, index) => ask(runner, { index, group, name: part, parameters: [index, ...rest] })),
        ),
      );
    return inspector(askEach, ...parameters);
  }
  const chosen = OF_CHOSEN_MACHINE.has(`${group}.${name}`) ? Number(parameters[0]) : 0;
  return session.withRunners((runners) => {
    // A panel may still ask about a second machine just after it has gone.
    const index = chosen < runners.length ? chosen : 0;
    return ask(runners[index], { index, group, name, parameters });
  });
}
