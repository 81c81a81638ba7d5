/** The parts of the Colour workspace share this state. The keys of the view are in saved files. */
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

/** Pinning fixes these settings. The two machines share all the others, so their beams keep in step. */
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
/** The pinned machine fills this share of the screen, from the left. */
export const wipe = viewState('wipe', 0.5, (saved) => typeof saved === 'number' && saved >= 0 && saved <= 1);
/** This pixel is followed while neither the pointer nor a slow beam gives one. */
export const keptPixel = viewState<Point | null>('pixel', null, isPoint);
/**
 * This is the index of the edited entry before any cycling, so that the choice moves with its colour. Null stands for
 * the entry of the kept pixel.
 */
export const chosenEntry = viewState<number | null>(
  'entry',
  null,
  (saved) => Number.isInteger(saved) && Number(saved) >= 0,
);

/** This is the kept pixel if it is on the screen, and otherwise one a little above the middle. */
export const restingPixel = computed<Point>(() => {
  const { width = 1, height = 1 } = machines.value[0]?.mode ?? {};
  const { x = -1, y = -1 } = keptPixel.value ?? {};
  const isOnScreen = x >= 0 && y >= 0 && x < width && y < height;
  return isOnScreen ? { x: Math.floor(x), y: Math.floor(y) } : { x: width >> 1, y: Math.floor(0.65 * height) };
});

/** This is the path of the followed pixel. It is null while the beam is blanked. */
export const path = signal<PixelPath | null>(null);

export const isDirect = computed(() => settings.value.planes in DIRECT_BITS);

export function pinSettings(): void {
  pinned.value = Object.fromEntries(Object.entries(settings.value).filter(([key]) => PINNED_KEYS.includes(key)));
}

export const cssColour = (colour: Rgb): string => `#${colour.toString(16).padStart(6, '0')}`;
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export const GUN_NAMES = ['Red', 'Green', 'Blue'] as const;

/** Returns the CSS class of the gun that a plane drives in direct colour, and otherwise an empty string. */
export function gunOfPlane(plane: number, planes: number): string {
  if (!(planes in DIRECT_BITS)) return '';
  const [, greenBits, blueBits] = DIRECT_BITS[planes];
  return plane < blueBits ? 'blue' : plane < blueBits + greenBits ? 'green' : 'red';
}

/** Returns the plane numbers from the highest down, as bits are written. */
export const planesDownward = (planes: number): number[] => Array.from({ length: planes }, (_, at) => planes - 1 - at);

/** The flash limit does not cover pictures outside the tube, so they change less than three times a second. */
export const FLASH_SAFE_INTERVAL_MS = 340;
