/** Pulls frames from the worker at the monitor's rate, and only while there is something new to see. */
import { batch, computed, signal } from '@preact/signals';
import { transfer } from 'comlink';
import type { Frame, TubeFrame, View } from '../../../workers/protocol.ts';
import { opened } from '../desk.ts';
import { fullFlicker } from '../preferences.ts';
import { aids, observer } from '../view.ts';
import { ask } from './connection.ts';
import { monitorRate } from './monitor-rate.ts';
import { calmFrame, frame, isLoading } from './state.ts';

const MOST_IN_FLIGHT = 2;
const CALM_MS = 120;

/** Set by the tube, which knows its size. */
export const tubeSize = signal({ shownWidthPx: 640, vectorWidth: 640 });
/** Set by the loupe while it is on the page. */
export const loupeAim = signal<View['loupe']>(null);

export const view = computed<View>(() => ({
  observer: observer.value,
  ghost: aids.ghost.value,
  isLimited: !fullFlicker.value,
  loupe: loupeAim.value,
  ...tubeSize.value,
}));

type FrameListener = (tubes: readonly TubeFrame[]) => void;

const listeners = new Set<FrameListener>();
let arrived: Frame | null = null;
let spent: ArrayBuffer[] = [];
let inFlight = 0;
let isWanted = false;
let isScheduled = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let calmMs = 0;

/** Hears each frame's pictures, which must be copied at once: their buffers go back to the worker. */
export function onPictures(listener: FrameListener): () => void {
  listeners.add(listener);
  repaint();
  return () => listeners.delete(listener);
}

/** The worker sends a picture only once, so it must hear when one was missed. */
function repaint(): void {
  void ask((session) => session.repaint());
  wake();
}

/** Something has changed, so ask for a frame even if the last said that there would be no more. */
export function wake(): void {
  isWanted = true;
  schedule();
}

function schedule(): void {
  if (!isScheduled) requestAnimationFrame(tick);
  isScheduled = true;
}

function tick(wallMs: number): void {
  isScheduled = false;
  monitorRate.tick(wallMs);
  const shown = arrived;
  const isFlowing = (shown ?? frame.peek())?.nextInMs === 0;
  arrived = null;
  // The worker starts on the next frame while this one is drawn.
  if ((isWanted || isFlowing) && inFlight < MOST_IN_FLIGHT && opened.peek()?.module.displays.length) request(wallMs);
  if (shown) present(shown, wallMs);
  if (isFlowing && inFlight > 0) schedule();
}

function request(wallMs: number): void {
  const { count } = opened.peek() ?? {};
  const recycled = spent;
  const isStale = isLoading.peek() && !frame.peek();
  spent = [];
  isWanted = false;
  inFlight++;
  const wanted = { wallMs, monitorHz: monitorRate.hertz, view: view.peek(), recycled };
  void ask((session) => session.frame(transfer(wanted, recycled))).then((next) => {
    inFlight--;
    if (next && count === opened.peek()?.count && !isStale) arrived = arrived ? merge(arrived, next) : next;
    else if (next) repaint();
    schedule();
  });
}

/** A frame leaves out a picture that has not changed, so one that is overtaken hands its own on. */
function merge(older: Frame, newer: Frame): Frame {
  const tubes = newer.tubes.map((tube, index) => {
    const { picture, glow, loupe } = tube.picture ? tube : (older.tubes[index] ?? tube);
    return { ...tube, picture, glow, loupe };
  });
  return { ...newer, tubes };
}

function present(next: Frame, wallMs: number): void {
  for (const listener of listeners) listener(next.tubes);
  spent.push(...next.tubes.flatMap(({ picture }) => (picture ? [picture.rgba.buffer] : [])));
  const isCalm = next.nextInMs !== 0 || next.state !== calmFrame.peek()?.state || wallMs - calmMs >= CALM_MS;
  if (isCalm) calmMs = wallMs;
  batch(() => {
    frame.value = next;
    if (isCalm) calmFrame.value = next;
  });
  clearTimeout(timer);
  if (next.nextInMs) timer = setTimeout(wake, next.nextInMs);
}
