/** What the parts of the Colour workspace share. The keys of the view are in saved files. */
import { computed, signal } from '@preact/signals';
import { InputError } from '../../../../hardware/common/input-error.ts';
import type { Rgb } from '../../../../hardware/common/units.ts';
import { DIRECT_BITS } from '../../../../hardware/memory/lookup-table.ts';
import { type Settings, validateSettings } from '../../../../hardware/settings.ts';
import type { PixelPath } from '../../../../workers/inspectors/colour.ts';
import type { Point } from '../../../../workers/protocol/messages.ts';
import type { Json } from '../../../formats/project-schema.ts';
import { viewState } from '../../state/project.ts';
import { settings } from '../../state/session/settings.ts';
import { machines } from '../../state/session/state.ts';
import { isPoint } from '../../state/view.ts';

/** What a pin holds still. The two machines share all else, and so their beams keep in step. */
const PINNED_KEYS = ['planes', 'lutBits', 'dither', 'palette', 'tableEdits', 'tableCycle', 'hiddenPlanes', 'soloPlane'];

function isPin(saved: Json): boolean {
  try {
    return Object.keys(validateSettings(saved)).every((key) => PINNED_KEYS.includes(key));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export const pinned = viewState<Partial<Settings> | null>('pinned', null, isPin);
/** The share of the screen, from the left, that the pinned machine has. */
export const wipe = viewState('wipe', 0.5, (saved) => typeof saved === 'number' && saved >= 0 && saved <= 1);
/** The pixel that is followed while neither the pointer nor a slow beam gives one. */
export const keptPixel = viewState<Point | null>('pixel', null, isPoint);
/** The entry being edited, by its place before any cycling, so that the choice moves with its colour. Null goes with the kept pixel. */
export const chosenEntry = viewState<number | null>(
  'entry',
  null,
  (saved) => Number.isInteger(saved) && Number(saved) >= 0,
);

/** The kept pixel if it is on the screen, and otherwise one a little above the middle. */
export const restingPixel = computed<Point>(() => {
  const { width = 1, height = 1 } = machines.value[0]?.mode ?? {};
  const { x = -1, y = -1 } = keptPixel.value ?? {};
  const isOnScreen = x >= 0 && y >= 0 && x < width && y < height;
  return isOnScreen ? { x: Math.floor(x), y: Math.floor(y) } : { x: width >> 1, y: Math.floor(0.65 * height) };
});

/** Of the pixel being followed; null while the beam is blanked. */
export const path = signal<PixelPath | null>(null);

export const isDirect = computed(() => settings.value.planes in DIRECT_BITS);

export function pinSettings(): void {
  pinned.value = Object.fromEntries(Object.entries(settings.value).filter(([key]) => PINNED_KEYS.includes(key)));
}

export const cssColour = (colour: Rgb): string => `#${colour.toString(16).padStart(6, '0')}`;
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const GUN_NAMES = ['Red', 'Green', 'Blue'] as const;

/** In direct colour, the gun that a plane drives; otherwise ''. It names a class. */
export function gunOfPlane(plane: number, planes: number): string {
  if (!(planes in DIRECT_BITS)) return '';
  const [, greenBits, blueBits] = DIRECT_BITS[planes];
  return plane < blueBits ? 'blue' : plane < blueBits + greenBits ? 'green' : 'red';
}

/** Plane numbers, from the highest down, as bits are written. */
export const planesDownward = (planes: number): number[] => Array.from({ length: planes }, (_, at) => planes - 1 - at);

/** Pictures outside the tube do not pass the flash limit, so they change under three times a second. */
export const UNFLASHING_MS = 340;
