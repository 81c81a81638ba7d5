import { signal } from '@preact/signals';

/** The address names this lesson and step. Steps count from 1. */
export const lessonAddress = signal<{ readonly id: string; readonly step: number } | null>(null);
