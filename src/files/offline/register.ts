import { notify } from '../../app/notices.ts';
import { isEmbedded } from '../../app/preferences.ts';

/** The first picture and the editor have the network to themselves. */
const REGISTER_AFTER_MS = 2000;

/** Named by its content, and so different in every version. */
const ownScript = (): string => document.querySelector<HTMLScriptElement>('script[type=module]')?.src ?? '';

/** The work is saved as the page is left, so a reload is all that a new version takes. */
function offerReload({ data: newestFiles }: MessageEvent<string[]>): void {
  if (newestFiles.includes(ownScript())) return;
  notify('There is a new version of Flyback. Your work carries over.', {
    lasts: true,
    action: { label: 'Reload', run: () => location.reload() },
  });
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = offerReload;
  // A visit that begins offline cannot register, but must still learn of new versions later.
  const update = (): void => void serviceWorker.ready.then((registration) => registration.update()).catch(() => {});
  document.addEventListener('visibilitychange', () => document.hidden || update());
  addEventListener('online', update);
  // A browser puts an update off while a tube keeps it busy, but takes up a new address at once.
  await serviceWorker.register(`./service-worker.js?for=${ownScript().split('/').at(-1)}`);
}

/** Where a browser allows no service worker, as over plain HTTP, the page just needs its network. */
export function keepForOffline(): void {
  if (import.meta.env.PROD && !isEmbedded) setTimeout(() => register().catch(() => {}), REGISTER_AFTER_MS);
}
