import { signal } from '@preact/signals';

/** The lesson and step that the address names. Steps count from 1. */
export const lessonAddress = signal<{ readonly id: string; readonly step: number } | null>(null);
