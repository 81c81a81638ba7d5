import { computed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { DEFAULT_PIPELINE_OPTIONS, type PipelineOptions } from '../../../../hardware/drawing/pipeline/options.ts';
import { STAGE_PICTURES } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import { goTo } from '../../state/session/commands.ts';
import { useInspection } from '../../state/session/inspection.ts';
import { loaded, status, throttledFrame } from '../../state/session/state.ts';
import { heights, isOrbiting, opened, picked, survey } from './state.ts';

/** These pictures do not pass the flash limit, so they change under six times a second: three flashes at most. */
const LEAST_INTERVAL_MS = 170;
/** A larger scene is looked at less often, which keeps its pictures to a small share of the worker's time. */
const PRIMITIVES_PER_INTERVAL = 6500;
/** The pictures of a larger scene wait for the end of a drag, so that the tube can follow it. */
const MOST_PRIMITIVES_FOLLOWED = 15_000;

const intervalMs = computed(() => {
  if (status.value?.processor === 'halted' || status.value?.processor === 'faulted') return Infinity;
  return LEAST_INTERVAL_MS * Math.ceil((survey.value?.counts.primitives || 1) / PRIMITIVES_PER_INTERVAL);
});

/** A paused machine runs on until it has finished the picture in hand, drawn another, and shown that. */
function showChange(): void {
  const [frame, now] = [throttledFrame.peek(), status.peek()];
  if (!frame || !now || frame.state === 'running' || intervalMs.peek() === Infinity) return;
  const { counts, slowdown = 1 } = survey.peek() ?? {};
  const meshesNs = slowdown * (counts?.busyNs.reduce((sum, busyNs) => sum + busyNs) ?? 0);
  const refreshes = 2 * (1 + Math.ceil(meshesNs / now.frameNs)) + 1;
  goTo({ timeNs: frame.nowNs + refreshes * now.frameNs, isExamining: frame.isExamining });
}

function watchOptions(): () => void {
  const keys = Object.keys(DEFAULT_PIPELINE_OPTIONS) as (keyof PipelineOptions)[];
  let before: string | undefined;
  return loaded.subscribe(({ machines: [machine] }) => {
    const now = String(keys.map((key) => machine?.settings[key]));
    if (survey.peek() && before !== now) showChange();
    before = now;
  });
}

function forgetSurvey(): void {
  survey.value = undefined;
}

/** Keeps `survey` up to date for one experiment. It shows nothing. */
export function Surveyor(): null {
  const tiles = STAGE_PICTURES.map((stage) => [stage, heights.tile.value] as const);
  const large = STAGE_PICTURES.filter((stage) => stage === opened.value).map(
    (stage) => [stage, heights.large.value] as const,
  );
  const wanted = [...tiles, ...large].filter(([, height]) => height > 0);
  const mustWait = isOrbiting.value && (survey.peek()?.counts.primitives ?? 0) > MOST_PRIMITIVES_FOLLOWED;
  const answer = useInspection('pipeline', 'survey', mustWait ? null : [picked.value, wanted], intervalMs.value);
  useEffect(() => {
    if (answer !== undefined) survey.value = answer;
  }, [answer]);
  useEffect(() => forgetSurvey, []);
  useEffect(watchOptions, []);
  return null;
}
