/** The workspace's own entries in the view, and the latest survey of the pipeline. */
import { computed, signal } from '@preact/signals';
import type { Picked } from '../../../../workers/inspectors/pipeline/focus.ts';
import type { Spot } from '../../../../workers/inspectors/pipeline/picks.ts';
import type { StagePictureName } from '../../../../workers/inspectors/pipeline/viewpoints.ts';
import type { StageView, Survey } from '../../../../workers/inspectors/pipeline.ts';
import type { Json } from '../../../formats/project-schema.ts';
import { viewChoice, viewState } from '../../state/project.ts';
import { inspect } from '../../state/session/inspection.ts';
import { settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';

/** What stands beside the tube. The screen is the tube itself, so then nothing does. */
export const opened = viewChoice('stage', [
  'screen',
  'object',
  'world',
  'lit',
  'view',
  'clipped',
  'fragments',
  'depth',
  'timing',
]);

function isPicked(saved: Json): boolean {
  const entries = Object.entries(saved ?? {});
  const keys = String(entries.map(([key]) => key).sort());
  const areCounts = entries.every(([, value]) => Number.isInteger(value) && Number(value) >= 0);
  return areCounts && (keys === 'mesh,vertex' || keys === 'x,y');
}

export const picked = viewState<Picked | null>('picked', null, isPicked);

export const tab = viewChoice('tab', ['stages', 'picked', 'machine', 'camera']);

/** Undefined until the first answer, and null for a picture without a mesh. */
export const survey = signal<Survey | null | undefined>(undefined);
/** The height in pixels at which the strip's pictures, and the opened one, are wanted. */
export const heights = { tile: signal(0), large: signal(0) };

export const isOrbiting = signal(false);

export const isRaster = computed(() => settings.value.display === 'raster');
export const aspect = computed(() => machines.value[0]?.mode.aspect ?? 4 / 3);

/** The strip's pictures come first in a survey, and the opened one last. */
export function viewOf(stage: StagePictureName, size: keyof typeof heights): StageView | undefined {
  const views = survey.value?.views.filter((view) => view.stage === stage);
  return size === 'tile' ? views?.[0] : views?.at(-1);
}

/** Picks the pixel at a spot where the picture has pixels, and otherwise the nearest vertex. */
export async function pickAt(stage: StagePictureName, spot: Spot): Promise<void> {
  const { mode } = machines.peek()[0];
  if (isRaster.peek() && (stage === 'fragments' || stage === 'depth')) {
    picked.value = { x: Math.floor(spot[0] * mode.width), y: Math.floor(spot[1] * mode.height) };
  } else {
    picked.value = (await inspect('pipeline', 'vertexAt', picked.value, stage, spot)) ?? null;
  }
  tab.value = 'picked';
}
