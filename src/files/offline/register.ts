import { notify } from '../../app/notices.ts';
import { isEmbedded } from '../../app/preferences.ts';

/** The first picture and the editor have the network to themselves. */
const REGISTER_AFTER_MS = 2000;

/** The work is saved as the page is left, so a reload is all that a new version takes. */
function offerReload({ data: newestFiles }: MessageEvent<string[]>): void {
  const own = document.querySelector<HTMLScriptElement>('script[type=module]')?.src;
  if (!own || newestFiles.includes(own)) return;
  notify('There is a new version of Flyback. Your work carries over.', {
    lasts: true,
    action: { label: 'Reload', run: () => location.reload() },
  });
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = offerReload;
  const registration = await serviceWorker.register('./service-worker.js');
  document.addEventListener('visibilitychange', () => document.hidden || registration.update().catch(() => {}));
}

/** Where a browser allows no service worker, as over plain HTTP, the page just needs its network. */
export function keepForOffline(): void {
  if (import.meta.env.PROD && !isEmbedded) setTimeout(() => register().catch(() => {}), REGISTER_AFTER_MS);
}
