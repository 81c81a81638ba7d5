/** These preferences belong to this viewer and this visit. No link or file carries them. */
import { computed, signal } from '@preact/signals';

import { lessonAddress } from './lesson-address.ts';

const query = new URLSearchParams(location.search);

export const RENDERERS = ['auto', 'webgl', 'canvas'] as const;
export type RendererChoice = (typeof RENDERERS)[number];

export const renderer = signal<RendererChoice>(RENDERERS.find((name) => name === query.get('renderer')) ?? 'auto');

/** This lifts the flash limit. Only the warning's own button may set it, and it ends with the visit. */
export const fullFlicker = signal(false);

export const isEmbedded = query.has('embed');
export const isProjecting = signal(false);
/** A bare page shows only the tube and the transport. A lesson needs its controls, even when it is projected. */
export const isBare = computed(() => isEmbedded || (isProjecting.value && !lessonAddress.value));

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
const isMotionReduced = signal(reducedMotion.matches);
reducedMotion.addEventListener('change', ({ matches }) => {
  isMotionReduced.value = matches;
});

export const prefersStillness = (): boolean => isMotionReduced.value;

export function toggleProjecting(): void {
  isProjecting.value = !isProjecting.value;
  // Where the browser refuses the full screen, the bare view still fills its window.
  if (isProjecting.value) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) void document.exitFullscreen();
}

document.addEventListener('fullscreenchange', () => {
  if (!document.fullscreenElement) isProjecting.value = false;
});
