import { signal } from '@preact/signals';

/**
 * This counts the monitor's pixels across one CSS pixel. It changes with the zoom, and on a move to another monitor.
 */
export const pixelRatio = signal(devicePixelRatio);

/** No event reports every change. A media query reports when one ratio ends, so each new ratio needs a new query. */
function followRatio(): void {
  pixelRatio.value = devicePixelRatio;
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', followRatio, { once: true });
}

followRatio();
