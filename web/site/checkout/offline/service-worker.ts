/** Filled in by vite-plugin.ts: every file of the page, and a hash of their contents. */
declare const RELEASE: { files: string[]; hash: string };

/** The little that is used of TypeScript's "webworker" library, which cannot be loaded beside "dom". */
interface ServiceWorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: ServiceWorkerEvent) => void): void;
};

const { scope } = self.registration;
const CACHE_PREFIX = `guardbar-checkout ${scope} `;
const cacheName = CACHE_PREFIX + RELEASE.hash;

async function storeRelease(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll(RELEASE.files.map((file) => new Request(file, { cache: 'no-cache' })));
}

async function dropOtherReleases(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, '').replace(/\/index\.html$/, '/');
  return (await caches.match(address, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(storeRelease()));
self.addEventListener('activate', (event) =>
  event.waitUntil(dropOtherReleases().then(() => self.clients.claim())),
);
self.addEventListener('message', (event) => event.waitUntil(self.skipWaiting()));
self.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET' && event.request.url.startsWith(scope))
    event.respondWith(answer(event.request));
});

export {};
