import { useEffect, useState } from 'preact/hooks';
import type { LoadPoint } from '../../../../workers/inspectors/compare.ts';
import { inspect } from '../../state/session/inspection.ts';
import { loaded } from '../../state/session/state.ts';

const DIAL_VALUES = [0, 0.15, 0.25, 0.35, 0.45, 0.55, 0.7, 0.85, 1];
/** Measuring waits this long, because a dragged control changes the machine faster than it can be measured. */
const SETTLING_MS = 250;
/** This pause between measurements lets the worker go on making frames. */
const YIELD_MS = 40;

const pause = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

interface LoadCurves {
  readonly listed: readonly LoadPoint[];
  readonly sorted: readonly LoadPoint[];
}

function inOrder({ listed, sorted }: LoadCurves): LoadCurves {
  const byLoad = (a: LoadPoint, b: LoadPoint): number => a.strokes - b.strokes;
  return { listed: listed.toSorted(byLoad), sorted: sorted.toSorted(byLoad) };
}

/** Measures the refresh rate over the dial's range on separate machines, with the strokes both as listed and sorted. */
export function useLoadCurves(): LoadCurves {
  const [curves, setCurves] = useState<LoadCurves>({ listed: [], sorted: [] });
  const answer = loaded.value;
  useEffect(() => {
    let isWanted = true;
    const measure = async (): Promise<void> => {
      const next: Record<keyof LoadCurves, LoadPoint[]> = { listed: [], sorted: [] };
      await pause(SETTLING_MS);
      for (const dial of answer.machines[0]?.reads.includes('DIAL') ? DIAL_VALUES : []) {
        for (const order of ['listed', 'sorted'] as const) {
          const point =
            isWanted && (await inspect('compare', 'measureLoad', dial, { sortStrokes: order === 'sorted' }));
          if (point) next[order].push(point);
          if (isWanted) await pause(YIELD_MS);
        }
        // The first curve grows as it is measured. A later one is shown only when it is complete.
        if (isWanted) setCurves((shown) => (shown.listed.length < next.listed.length ? inOrder(next) : shown));
      }
      if (isWanted) setCurves(inOrder(next));
    };
    void measure();
    return () => {
      isWanted = false;
    };
  }, [answer]);
  return curves;
}
