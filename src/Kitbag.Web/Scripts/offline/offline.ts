// The service worker, which lets the page open again with no network. Online, the host's files always come first.

/** What the build lists in files.js. */
interface Manifest {
  version: string;
  assets: { url: string }[];
}

importScripts("files.js");

const service = self as unknown as ServiceWorkerGlobalScope & { assetsManifest: Manifest };

/** Copies of the page in other folders of one host have stores of their own. */
const storePrefix = `kitbag ${service.registration.scope} `;
const storeName = storePrefix + service.assetsManifest.version;

/** A file whose name holds its hash cannot be stale, so the copy that the page has just loaded will do. */
function requestFor(path: string): Request {
  return new Request(path, { cache: /^_framework\/.+\.\w{10}\.\w+$/.test(path) ? "force-cache" : "no-cache" });
}

async function storeFiles(): Promise<void> {
  // Some hosts redirect index.html to its folder, and a page cannot be opened from a stored redirect.
  const paths = service.assetsManifest.assets.map((asset) => (asset.url === "index.html" ? "./" : asset.url));
  const store = await caches.open(storeName);
  await store.addAll(paths.map(requestFor));
  await service.skipWaiting();
}

async function dropOlderStores(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(storePrefix) && name !== storeName);
  await Promise.all(older.map((name) => caches.delete(name)));
  await service.clients.claim();
}

async function fetchOrRecall(request: Request): Promise<Response> {
  const recall = (): Promise<Response | undefined> =>
    caches.match(request.url.replace(/\/index\.html(?=\?|$)/, "/"), { cacheName: storeName, ignoreSearch: true, ignoreVary: true });
  try {
    return await fetch(request);
  } catch {
    return (await recall()) ?? Response.error();
  }
}

service.addEventListener("install", (event) => event.waitUntil(storeFiles()));
service.addEventListener("activate", (event) => event.waitUntil(dropOlderStores()));
service.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(service.registration.scope)) {
    event.respondWith(fetchOrRecall(event.request));
  }
});
