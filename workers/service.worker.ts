// Keeps the app's own files for use offline. It touches no other request, so it never sees a log.
// Workbox's precache would delete the old version at once, from under the tabs that still load its parts.

interface LastingEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

/** The little that is used of a service worker's scope, whose own types clash with the page's. */
declare const self: {
  /** The build puts the list of files here. Those with a hash in their name have no revision. */
  __WB_MANIFEST: { url: string; revision: string | null }[];
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: { type: 'window' }): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  oninstall(event: LastingEvent): void;
  onactivate(event: LastingEvent): void;
  /** A page that starts gives the address of its script. */
  onmessage(event: LastingEvent & { data: { started: string } }): void;
  onfetch(event: { request: Request; respondWith(response: Promise<Response>): void }): void;
};

const { scope } = self.registration;
const FILES = self.__WB_MANIFEST.map(({ url, revision }) => ({ url: scope + url, revision }));
/** Several copies of the app may share an origin. */
const CACHE_PREFIX = `logloom ${scope} `;
/** The page names its scripts by their hashes, so its revision stands for theirs. */
const CACHE = CACHE_PREFIX + FILES.map(({ revision }) => revision?.slice(0, 8)).join('');

async function storeFiles(): Promise<void> {
  const cache = await caches.open(CACHE);
  const store = async ({ url, revision }: (typeof FILES)[number]): Promise<void> => {
    const response = await fetch(url, { cache: revision ? 'no-cache' : 'default' });
    if (!response.ok) throw new Error(`${url}: status ${response.status}`);
    // A copy, since some hosts redirect index.html, and a page cannot be shown from a redirected response.
    await cache.put(url, new Response(await response.blob(), { headers: response.headers }));
  };
  await Promise.all(FILES.map(store));
}

/** Older versions go once a page of this version starts, and is the only one. */
async function dropOldVersions(): Promise<void> {
  const pages = await self.clients.matchAll({ type: 'window' });
  const names = await caches.keys();
  if (pages.length > 1 || self.registration.installing || self.registration.waiting) return;
  const old = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
}

async function storedOrFetched(request: Request, url: string, cacheName?: string): Promise<Response> {
  return (await caches.match(url, { cacheName, ignoreVary: true })) ?? fetch(request);
}

// Taking over at once harms no tab, since each version's parts stay stored.
self.oninstall = (event) => event.waitUntil(storeFiles().then(() => self.skipWaiting()));
self.onactivate = (event) => event.waitUntil(self.clients.claim());
self.onmessage = (event) => {
  if (FILES.some(({ url }) => url === event.data.started)) event.waitUntil(dropOldVersions());
};
self.onfetch = (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/);
  const url = address === scope ? `${scope}index.html` : address;
  if (request.method !== 'GET') return;
  // A name with a hash means the same in every version, and an older tab needs its own.
  if (url.startsWith(`${scope}assets/`)) event.respondWith(storedOrFetched(request, url));
  else if (FILES.some((file) => file.url === url)) event.respondWith(storedOrFetched(request, url, CACHE));
};

export {};
