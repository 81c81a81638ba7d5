import { signal } from '@preact/signals';
import { notify } from '../../state/notices.ts';
import { isEmbedded } from '../../state/preferences.ts';

/** Registering waits this long, so that the first picture and the editor have the network to themselves. */
const REGISTER_AFTER_MS = 2000;
const NEEDS_NETWORK = 'Flyback will not work offline.';

/** This says why the page, or its newest version, is not stored for use offline. */
export const offlineFault = signal<string | null>(null);

/** The script's name comes from its content, and so differs in every version. */
const ownScript = (): string => document.querySelector<HTMLScriptElement>('script[type=module]')?.src ?? '';

/** The work is saved as the page is left, so a reload is all that a new version takes. */
function offerReload({ data: newestFiles }: MessageEvent<string[]>): void {
  offlineFault.value = null;
  if (newestFiles.includes(ownScript())) return;
  notify('There is a new version of Flyback. Your work carries over.', {
    lasts: true,
    action: { label: 'Reload', run: () => location.reload() },
  });
}

function reportFailedInstall({ data: cause }: MessageEvent<string>): void {
  const hasCopy = Boolean(navigator.serviceWorker.controller);
  offlineFault.value = `${hasCopy ? 'The offline copy of Flyback could not be updated.' : NEEDS_NETWORK} ${cause}`;
  // With an earlier copy nothing is lost, so the failure is shown only in the Open dialog.
  if (!hasCopy) notify(offlineFault.value);
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = offerReload;
  new BroadcastChannel(`flyback offline ${new URL('./', location.href)}`).onmessage = reportFailedInstall;
  // A visit that begins offline cannot register, but must still learn of new versions later.
  const update = (): void => void serviceWorker.ready.then((registration) => registration.update()).catch(() => {});
  document.addEventListener('visibilitychange', () => document.hidden || update());
  addEventListener('online', update);
  // A browser postpones an update while the page is busy, but installs a worker from a new address at once.
  await serviceWorker.register(`./service-worker.js?for=${ownScript().split('/').at(-1)}`).catch((error) => {
    if (!serviceWorker.controller) throw error;
  });
}

function reportRefusal(): void {
  const cause = isSecureContext
    ? 'The browser or the host refused service-worker.js.'
    : 'Browsers allow that only over HTTPS, and this page came over plain HTTP.';
  offlineFault.value = `${NEEDS_NETWORK} ${cause}`;
}

export function keepForOffline(): void {
  if (import.meta.env.PROD && !isEmbedded) setTimeout(() => register().catch(reportRefusal), REGISTER_AFTER_MS);
}
