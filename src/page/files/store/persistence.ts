/** Asks the browser not to clear the store when its disk runs low. */
import { signal } from '@preact/signals';

/** This says whether the browser has agreed. Over plain HTTP it cannot be asked. */
export const isPersistent = signal(false);

let hasAsked = false;

export async function readPersistence(): Promise<void> {
  isPersistent.value = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
}

/** Firefox puts the question to the user, so it is asked once a visit, and only when there is work to lose. */
export async function askForPersistence(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  await readPersistence();
  if (!isPersistent.peek()) isPersistent.value = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
}
