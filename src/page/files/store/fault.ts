/** Says why work is not being saved, for as long as that lasts. */
import { computed, effect, signal } from '@preact/signals';
import { notify } from '../../state/notices.ts';
import { saveProject } from '../save-project.ts';
import { isStoreSilent } from './transaction.ts';

const SILENT = 'The browser’s storage has not answered yet. Work will be read and saved when it does.';
/** Browsers throw these errors when a setting or a private window forbids storage. */
const REFUSALS = ['SecurityError', 'InvalidStateError', 'NotAllowedError', 'ReferenceError'];

const failure = signal<string | null>(null);

/** This says why work is not being saved. It is null while saving succeeds. */
export const storeFault = computed(() => failure.value ?? (isStoreSilent.value ? SILENT : null));

function describe({ name = 'Error', message = '' }: Partial<Error>): string {
  if (name === 'QuotaExceededError')
    return 'The browser’s storage is full, so your work is not being saved. Delete some earlier work, under Open.';
  if (REFUSALS.includes(name)) return 'The browser’s storage is blocked, so your work is not being saved.';
  return `The browser’s storage failed (${name}), so your work is not being saved. ${message}`.trim();
}

export function reportStoreFault(error: unknown): void {
  failure.value = describe(Object(error));
}

export function clearStoreFault(): void {
  failure.value = null;
}

/** Keeps a notice of the fault on the page until the fault ends. */
export function announceStoreFaults(): void {
  const action = { label: 'Save a project file', run: saveProject };
  effect(() => (storeFault.value === null ? undefined : notify(storeFault.value, { kind: 'error', action })));
}
