/** The grid shows the step's own scene, and what the open tab adds to it. */
import { computed } from '@preact/signals';
import type { Palette } from '../../../exercises/figure/draw.ts';
import { boundsOf, sceneOf } from '../../../exercises/figure/scene.ts';
import type { Shape } from '../../../exercises/figure/shapes.ts';
import { boxAround, type Point, samePoint } from '../../../exercises/steps/step.ts';
import { inPlace, isWalk, pixelAfter } from '../../../exercises/steps/trace.ts';
import { algorithmName, markWordsOf } from '../../../exercises/worksheet/worksheet.ts';
import { comparedAlgorithm } from './comparison.ts';
import { handlesOf } from './handles.ts';
import { step } from './playback.ts';
import { progress } from './practice-progress.ts';
import { exercise, isPractising, solution, tab } from './question.ts';
import { wrongPixel } from './verdict.ts';

/** Cells are darker than the page's own colours, so that lines and labels can be read on top of them. */
export const SCREEN: Palette = {
  paper: 'var(--page)',
  grid: '#1b222b',
  axis: '#4b5867',
  numerals: 'var(--muted)',
  pixel: '#27a17b',
  mirror: '#17463b',
  marked: '#b9852b',
  outline: '#566373',
  curve: 'var(--text)',
  current: '#ffffff',
  guide: 'var(--muted)',
  other: 'var(--aid)',
  wrong: 'var(--error)',
};

export const bounds = computed(() =>
  solution.value ? boundsOf(solution.value.worked) : boxAround(handlesOf(exercise.value).map(({ at }) => at)),
);

/** This is the point at which the current step happens. */
export const focus = computed((): Point | undefined => {
  const [worked, at] = [solution.value?.worked, step.value];
  if (!worked) return undefined;
  if (isWalk(worked)) return inPlace(worked, pixelAfter(worked, at));
  if (worked.kind === 'flood') return worked.pixels[at - 1] ?? worked.seed;
  if (worked.kind !== 'polygon' || at === 0) return undefined;
  const { y, crossings } = worked.steps[at - 1];
  return [crossings[0].x, y];
});

/** Gives the step that lit a pixel, or −1. */
export function stepOfPixel(pixel: Point): number {
  const worked = solution.peek()?.worked;
  if (!worked || 'clipped' in worked) return -1;
  if (isWalk(worked)) {
    const walked = [pixelAfter(worked, 0), ...worked.steps.map((taken) => taken.pixel)];
    return walked.findIndex((each) => samePoint(inPlace(worked, each), pixel));
  }
  const index = worked.pixels.findIndex((each) => samePoint(each, pixel));
  if (index < 0) return -1;
  return worked.kind === 'flood' ? index + 1 : pixel[1] - worked.steps[0].y + 1;
}

const mistake = computed(() => (isPractising.value ? progress.value.wrongPixel : wrongPixel.value));

function crossedOut([x, y]: Point): Shape[] {
  const arm = 0.22;
  return [
    { type: 'cells', ink: 'wrong', pixels: [[x, y]], hollow: true },
    ...[arm, -arm].map(
      (rise): Shape => ({
        type: 'path',
        ink: 'wrong',
        points: [
          [x - arm, y - rise],
          [x + arm, y + rise],
        ],
        bold: true,
      }),
    ),
  ];
}

export const shapes = computed((): Shape[] => {
  const worked = solution.value?.worked;
  if (!worked) return [];
  if (tab.value !== 'compare')
    return [...sceneOf(worked, step.value, true), ...(mistake.value ? crossedOut(mistake.value) : [])];
  const { extra = [], missing = [] } = comparedAlgorithm.value ?? {};
  return [
    { type: 'cells', ink: 'other', pixels: extra, opacity: 0.75 },
    ...sceneOf(worked, step.value, false),
    { type: 'cells', ink: 'current', pixels: missing, hollow: true },
  ];
});

interface KeyEntry {
  readonly ink: keyof Palette;
  readonly isHollow?: boolean;
  readonly meaning: string;
}

const marks = computed(() => (solution.value ? markWordsOf(solution.value.worked) : ''));

/** The key explains those colours whose meaning is not obvious. */
export const key = computed((): KeyEntry[] => {
  const { figure, algorithm } = exercise.value;
  const other = tab.value === 'compare' ? comparedAlgorithm.value : undefined;
  const entries: (KeyEntry | false)[] = [
    (figure === 'circle' || figure === 'ellipse') && { ink: 'mirror', meaning: 'mirror image' },
    marks.value !== '' && { ink: 'marked', meaning: marks.value },
    !!other?.extra.length && { ink: 'other', meaning: `only ${algorithmName(other.algorithm)}` },
    !!other?.missing.length && { ink: 'current', isHollow: true, meaning: `only ${algorithmName(algorithm)}` },
    !!mistake.value && { ink: 'wrong', isHollow: true, meaning: 'yours' },
  ];
  return entries.filter((entry) => entry !== false);
});
