/** Pulls frames from the worker at the monitor's rate, and only while there is something new to see. */
import { batch, computed, signal } from '@preact/signals';
import { transfer } from 'comlink';
import type { Frame, Loaded, TubeFrame, View } from '../../../../workers/protocol/messages.ts';
import { fullFlicker, prefersStillness } from '../preferences.ts';
import { opened } from '../project.ts';
import { aids, flickerWindow, observer } from '../view.ts';
import { ask } from './connection.ts';
import { FrameQueue, type Source } from './frame-queue.ts';
import { monitorRate } from './monitor-rate.ts';
import { frame, loaded, throttledFrame } from './state.ts';

const MOST_IN_FLIGHT = 2;
const THROTTLE_MS = 120;

/** New for each visit, so that no program can be written to flash around the flash limit's samples. */
const SAMPLE_SEED = crypto.getRandomValues(new Uint32Array(1))[0] >>> 2;

type TubeSize = Pick<View, 'shownWidthPx' | 'glassWidth' | 'vectorWidth' | 'hasShadedLines'>;

const USUAL_TUBE: TubeSize = { shownWidthPx: 640, vectorWidth: 640, hasShadedLines: false };

/** By machine. Set by each tube on the page, which knows its size. */
export const tubeSizes = signal<Readonly<Record<number, TubeSize | undefined>>>({});
/** Set by the loupe while it is on the page. */
export const loupeAim = signal<View['loupe']>(null);

/** The flash limit takes the worst of the tubes: on the widest, a patch of the picture fills the most of a field. */
const tubeSize = computed<TubeSize>(() => {
  const [first = USUAL_TUBE, ...others] = Object.values(tubeSizes.value).filter((size) => size !== undefined);
  return {
    shownWidthPx: Math.max(first.shownWidthPx, ...others.map((size) => size.shownWidthPx)),
    glassWidth: first.glassWidth && Math.max(first.glassWidth, ...others.map((size) => size.glassWidth ?? 0)),
    vectorWidth: first.vectorWidth,
    hasShadedLines: first.hasShadedLines || others.some((size) => size.hasShadedLines),
  };
});

export const view = computed<View>(() => ({
  observer: observer.value,
  ghost: aids.ghost.value,
  isLimited: !fullFlicker.value,
  allowsWindow: flickerWindow.value && !prefersStillness(),
  sampleSeed: SAMPLE_SEED,
  loupe: loupeAim.value,
  ...tubeSize.value,
}));

type FrameListener = (tubes: readonly TubeFrame[]) => void;

const listeners = new Set<FrameListener>();
let source: Source | null = null;
const arrived = new FrameQueue();
let spent: ArrayBuffer[] = [];
let inFlight = 0;
let isWanted = false;
let isScheduled = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let throttledMs = 0;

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

/** The page learns of new machines with their first frame, so that it never holds one's mode and another's beam. */
export function describeNextFrames(answer: Loaded, count: number): void {
  source = { answer, count };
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
  const isFlowing = (arrived.newest ?? frame.peek())?.nextInMs === 0;
  const shown = arrived.take();
  // The worker starts on the next frame while this one is drawn.
  if ((isWanted || isFlowing) && inFlight < MOST_IN_FLIGHT && opened.peek()?.module.displays.length) request(wallMs);
  if (shown && shown.count === opened.peek()?.count) present(shown.frame, shown.answer, wallMs);
  else if (shown) repaint();
  if ((isFlowing && inFlight > 0) || !arrived.isEmpty) schedule();
}

function request(wallMs: number): void {
  const recycled = spent;
  spent = [];
  isWanted = false;
  inFlight++;
  const wanted = { wallMs, monitorHz: monitorRate.hertz, view: view.peek(), recycled };
  void ask((session) => session.frame(transfer(wanted, recycled))).then((next) => {
    inFlight--;
    if (next?.machines && source) source = { ...source, answer: { ...source.answer, machines: next.machines } };
    if (next && source) arrived.add({ ...source, frame: next });
    schedule();
  });
}

function present(next: Frame, answer: Loaded, wallMs: number): void {
  for (const listener of listeners) listener(next.tubes);
  spent.push(...next.tubes.flatMap(({ picture }) => (picture ? [picture.rgba.buffer] : [])));
  const isNews = answer !== loaded.peek() || next.state !== throttledFrame.peek()?.state;
  const isTextDue = isNews || next.nextInMs !== 0 || wallMs - throttledMs >= THROTTLE_MS;
  if (isTextDue) throttledMs = wallMs;
  batch(() => {
    loaded.value = answer;
    frame.value = next;
    if (isTextDue) throttledFrame.value = next;
  });
  clearTimeout(timer);
  if (next.nextInMs) timer = setTimeout(wake, next.nextInMs);
}
