import { button } from '../view/parts/controls.js';
import { showBanner } from '../view/parts/messages.js';

/** A till's tab may stay open for weeks, and browsers look for a new version only when a page loads. */
const UPDATE_CHECK_MS = 6 * 60 * 60_000;

function offerUpdate({ waiting }: ServiceWorkerRegistration): void {
  if (!waiting || !navigator.serviceWorker.controller) return;
  const update = button('Update now', () => waiting.postMessage('take-over'), 'small');
  showBanner(
    'success',
    'A new version of the till is ready. Your products, bill and sales are kept.',
    update,
  );
}

/** Has the browser keep the page's files. A new version waits until the shopkeeper takes it, or closes every tab. */
export async function workOffline(): Promise<void> {
  if (!('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  let hasController = serviceWorker.controller !== null;
  serviceWorker.addEventListener('controllerchange', () => {
    // The old version's files are gone, so this page could no longer load the parts that it has not used yet.
    if (hasController) location.reload();
    hasController = true;
  });

  // Settings tells whether the till works offline.
  const registration = await serviceWorker.register('./service-worker.js').catch(() => undefined);
  if (!registration) return;
  const watch = () =>
    registration.installing?.addEventListener('statechange', () => offerUpdate(registration));
  registration.addEventListener('updatefound', watch);
  watch();
  offerUpdate(registration);
  setInterval(() => registration.update().catch(() => undefined), UPDATE_CHECK_MS);
}
