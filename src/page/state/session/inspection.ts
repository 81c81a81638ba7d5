/** Asks the worker's inspectors about the machines. */
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Inspectors } from '../../../../workers/inspectors/inspection.ts';
import { ask } from './connection.ts';
import { loaded, throttledFrame } from './state.ts';

type Group = keyof Inspectors;
type ArgumentsOf<Inspector> = Inspector extends (machines: never, ...rest: infer Rest) => unknown ? Rest : never;
type AnswerOf<Inspector> = Inspector extends (...all: never[]) => infer Answer ? Awaited<Answer> : never;

/** Gives undefined if the worker died. An inspector that throws rejects, and leaves the worker running. */
export async function inspect<G extends Group, Name extends keyof Inspectors[G] & string>(
  group: G,
  name: Name,
  ...parameters: ArgumentsOf<Inspectors[G][Name]>
): Promise<AnswerOf<Inspectors[G][Name]> | undefined> {
  const [outcome] = (await ask((session) => Promise.allSettled([session.inspect(group, name, parameters)]))) ?? [];
  if (outcome?.status === 'rejected') throw outcome.reason;
  return outcome?.value as AnswerOf<Inspectors[G][Name]> | undefined;
}

/**
 * An inspector's latest answer. It is asked again when the arguments change, and while the machine moves at most once
 * in `everyMs`; with Infinity, only when the program or the settings change. Null arguments ask nothing.
 */
export function useInspection<G extends Group, Name extends keyof Inspectors[G] & string>(
  group: G,
  name: Name,
  parameters: ArgumentsOf<Inspectors[G][Name]> | null,
  everyMs = 250,
): AnswerOf<Inspectors[G][Name]> | undefined {
  const [answer, setAnswer] = useState<AnswerOf<Inspectors[G][Name]>>();
  const latest = useRef({ parameters, refresh: (): void => {} });
  latest.current.parameters = parameters;

  useEffect(() => {
    const asking = { isBusy: false, isDue: false, isOver: false, lastMs: -Infinity };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = async (): Promise<void> => {
      const wanted = latest.current.parameters;
      asking.isDue = true;
      if (asking.isBusy || asking.isOver || !wanted || !throttledFrame.peek()) return;
      Object.assign(asking, { isBusy: true, isDue: false, lastMs: performance.now() });
      const next = await inspect(group, name, ...wanted).finally(() => {
        asking.isBusy = false;
      });
      if (!asking.isOver && next !== undefined) setAnswer(next);
      if (asking.isDue) await refresh();
    };
    const refreshSoon = (): void => {
      clearTimeout(timer);
      if (asking.isDue) void refresh();
      else if (everyMs !== Infinity) timer = setTimeout(refresh, asking.lastMs + everyMs - performance.now());
    };
    latest.current.refresh = refresh;
    const stops = [loaded.subscribe(refresh), throttledFrame.subscribe(refreshSoon)];
    return () => {
      asking.isOver = true;
      for (const stop of stops) stop();
    };
  }, [group, name, everyMs]);

  useEffect(() => void latest.current.refresh(), [JSON.stringify(parameters)]);
  return parameters ? answer : undefined;
}
