/** What the page knows of the machines. Only the session's own modules write here. */
import { computed, signal } from '@preact/signals';
import type { Frame, Loaded } from '../../../../workers/protocol/messages.ts';

/** The worker's answer to the last change. */
export const loaded = signal<Loaded>({ programErrors: [], refusal: null, machines: [] });
export const machines = computed(() => loaded.value.machines);
/** Whether the worker has yet to answer a change. */
export const isLoading = signal(false);

/** Changes at the monitor's rate: read it only in small components that must move with the beam. Its pictures are spent. */
export const frame = signal<Frame | null>(null);
/** The same a few times a second, and always when the machine comes to rest: for text. */
export const throttledFrame = signal<Frame | null>(null);

/** Of the first machine, a few times a second. */
export const status = computed(() => throttledFrame.value?.tubes[0]?.status ?? null);
export const sessionState = computed(() => throttledFrame.value?.state ?? 'paused');
