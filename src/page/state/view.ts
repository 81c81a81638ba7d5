/** Every workspace with a tube shares these entries of an experiment's view. Their keys are in saved files. */
import type { Point } from '../../../workers/protocol/messages.ts';
import type { Json } from '../../formats/project-schema.ts';
import { viewChoice, viewState } from './project.ts';

const isWithin = (lowest: number, highest: number) => (saved: Json) =>
  typeof saved === 'number' && saved >= lowest && saved <= highest;

export function isPoint(saved: Json): boolean {
  const { x, y } = (saved ?? {}) as Partial<Point>;
  return Number.isFinite(x) && Number.isFinite(y);
}

/** The speed is in simulated seconds for each second of wall time. */
export const speed = viewState('speed', 1, isWithin(1e-12, 1));
export const stepUnit = viewChoice('stepUnit', ['line', 'pixel', 'frame', 'instruction']);
export const observer = viewChoice('observer', ['eye', 'camera']);
/** This is true if the user moved the paused beam to where it is. It is then shown there at any speed. */
export const isExamining = viewState('examining', false);

export const aids = {
  marker: viewState('marker', true),
  retrace: viewState('retrace', true),
  blanking: viewState('blanking', false),
  ghost: viewState('ghost', true),
  loupe: viewState('loupe', true),
};

/** If this is true, a large bright picture shows its true flicker in a small window. Reduced motion overrides it. */
export const flickerWindow = viewState('flickerWindow', true);

export const dial = viewState('dial', 0.5, isWithin(0, 1));
export const typed = viewState('typed', '');
