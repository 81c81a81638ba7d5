/** The page knows these facts and the machine does not: the view, and the exercise in the Algorithms workspace. */
import type { Operations } from '../../../hardware/drawing/rasterizer/operation-counts.ts';
import { isWalk, pixelAfter, type WalkTrace } from '../../exercises/steps/trace.ts';
import { aids, observer, speed } from '../state/view.ts';
import { comparedAlgorithm, comparisons } from '../workspaces/algorithms/comparison.ts';
import { lastStep, step } from '../workspaces/algorithms/playback.ts';
import { solution, tab } from '../workspaces/algorithms/question.ts';

type Fact = number | string | null;

const walk = (read: (worked: WalkTrace) => Fact) => (): Fact => {
  const worked = solution.value?.worked;
  return worked && isWalk(worked) ? read(worked) : null;
};

const nextStep = (read: (next: WalkTrace['steps'][number]) => Fact): (() => Fact) =>
  walk(({ steps }) => (step.value < steps.length ? read(steps[step.value]) : null));

const operationsOf = (algorithm: string): Operations | undefined =>
  comparisons.value.find((each) => each.algorithm === algorithm)?.operations;

function realOperations(algorithm: string): Fact {
  const counts = operationsOf(algorithm);
  return counts
    ? counts.floatMultiplications + counts.floatAdditions + counts.floatComparisons + counts.roundings
    : null;
}

const READERS = {
  worksheetTab: () => tab.value,
  step: () => step.value,
  steps: () => lastStep.value,
  stepsLeft: () => lastStep.value - step.value,
  stepX: walk((worked) => pixelAfter(worked, step.value)[0]),
  stepY: walk((worked) => pixelAfter(worked, step.value)[1]),
  figurePixels: walk(({ pixels }) => pixels.length),
  rowsCrossed: walk(({ pixels }) => Math.max(...pixels.map(([, y]) => y)) - Math.min(...pixels.map(([, y]) => y)) + 1),
  gaps: walk(({ steps }) => steps.filter(({ mark }) => mark === 'gap').length),
  radius: walk((worked) => ('radii' in worked ? worked.radii[0] : null)),
  nextExactY: nextStep((next) => ('exact' in next ? next.exact[1] : null)),
  nextDecision: nextStep((next) => ('decision' in next ? next.decision : null)),
  differingPixels: () => (comparedAlgorithm.value ? comparedAlgorithm.value.extra.length : null),
  directRealOperations: () => realOperations('direct'),
  bresenhamRealOperations: () => realOperations('bresenham'),
  bresenhamAdditions: () => operationsOf('bresenham')?.integerAdditions ?? null,
  speed: () => speed.value,
  observer: () => observer.value,
  blankingAid: () => (aids.blanking.value ? 'on' : 'off'),
} satisfies Record<string, () => Fact>;

export type PageFact = keyof typeof READERS;

export function readPageFacts(names: readonly string[]): Record<string, Fact> {
  const known = names.filter((name): name is PageFact => Object.hasOwn(READERS, name));
  return Object.fromEntries(known.map((name) => [name, READERS[name]()]));
}
