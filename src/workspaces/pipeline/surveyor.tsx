import { computed } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { STAGE_PICTURES } from '../../../hardware/pipeline/inspect/viewpoints.ts';
import { DEFAULT_PIPELINE_OPTIONS, type PipelineOptions } from '../../../hardware/pipeline/options.ts';
import { opened as experimentOnShow } from '../../app/desk.ts';
import { goTo } from '../../app/session/commands.ts';
import { useInspection } from '../../app/session/inspection.ts';
import { calmFrame, loaded, status } from '../../app/session/state.ts';
import { heights, opened, picked, survey } from './state.ts';

/** These pictures do not pass the flash limit, so they change under six times a second: three flashes at most. */
const LEAST_INTERVAL_MS = 170;
/** A larger scene is looked at less often, which keeps its pictures to a small share of the worker's time. */
const PRIMITIVES_PER_INTERVAL = 6500;

const intervalMs = computed(() => {
  if (status.value?.processor === 'halted' || status.value?.processor === 'faulted') return Infinity;
  return LEAST_INTERVAL_MS * Math.ceil((survey.value?.census.primitives || 1) / PRIMITIVES_PER_INTERVAL);
});

/** A paused machine runs on until it has finished the picture in hand, drawn another, and shown that. */
function showChange(): void {
  const [frame, now] = [calmFrame.peek(), status.peek()];
  if (!frame || !now || frame.state === 'running' || intervalMs.peek() === Infinity) return;
  const { census, slowdown = 1 } = survey.peek() ?? {};
  const meshesNs = slowdown * (census?.busyNs.reduce((sum, busyNs) => sum + busyNs) ?? 0);
  const refreshes = 2 * (1 + Math.ceil(meshesNs / now.frameNs)) + 1;
  goTo({ timeNs: frame.nowNs + refreshes * now.frameNs, isExamining: frame.isExamining });
}

function watchOptions(): () => void {
  const keys = Object.keys(DEFAULT_PIPELINE_OPTIONS) as (keyof PipelineOptions)[];
  let before: { options: string; count?: number } | undefined;
  return loaded.subscribe(({ machines: [machine] }) => {
    const now = { options: String(keys.map((key) => machine?.settings[key])), count: experimentOnShow.peek()?.count };
    if (before && before.count === now.count && before.options !== now.options) showChange();
    before = now;
  });
}

/** Keeps `survey` up to date. It shows nothing. */
export function Surveyor(): null {
  const tiles = STAGE_PICTURES.map((stage) => [stage, heights.tile.value] as const);
  const large = STAGE_PICTURES.filter((stage) => stage === opened.value).map(
    (stage) => [stage, heights.large.value] as const,
  );
  const wanted = [...tiles, ...large].filter(([, height]) => height > 0);
  const answer = useInspection('pipeline', 'survey', [picked.value, wanted], intervalMs.value);
  useEffect(() => {
    survey.value = answer;
  }, [answer]);
  useEffect(watchOptions, []);
  return null;
}
