import type { Machine } from '../../hardware/machine.ts';

/** An inspector of the machine with a given index. */
export type OfOneMachine = (machines: readonly Machine[], index: number, ...parameters: never[]) => unknown;

type OwnParameters<Inspector> = Inspector extends (machines: never, index: never, ...rest: infer Rest) => unknown
  ? Rest
  : never;

/**
 * No worker holds both machines, so an inspector of both is given this in their place. It calls another inspector of
 * the same module on every machine at once, each in its own worker, and gives the answers in the machines' order.
 */
export type AskEach = <Inspector extends OfOneMachine>(
  name: string,
  ...parameters: OwnParameters<Inspector>
) => Promise<ReturnType<Inspector>[]>;
