/// <reference lib="webworker" />
// Serves the wallet's own files from one whole version, and leaves every other request alone.
// A classic script without imports, since not every browser starts a service worker as a module.
//
// Each version has a cache, which counts once it holds the list of files, stored last. The oldest
// such cache is in use. The next page to open moves on to the newest, and from then on the pages
// and workers that were already running are refused files, so that none mixes two versions.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const ROOT = new URL("./", location.href).href;
const LIST = `${ROOT}files.json`;
const OUTDATED_CLIENTS = `${ROOT}outdated-clients`;
const CACHE_PREFIX = "latchkey-wallet ";
const GONE = 410;

/** @typedef {{ name: string, outdatedClients: string[] }} Version */

/** @type {Promise<Version | undefined> | undefined} */
let inUse;
/** @type {Promise<void> | undefined} */
let updating;

worker.addEventListener("install", (event) => {
  event.waitUntil(wholeVersions().then(([any]) => (any ? worker.skipWaiting() : update())));
});

worker.addEventListener("message", (event) => event.waitUntil(update().catch(() => {})));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !isOwnFile(request)) {
    return;
  }
  if (request.mode === "navigate") {
    inUse = Promise.resolve(inUse).then(moveToNewest).catch(noVersion);
    // A cached page that is broken would never ask for its repair. One with a link is in a hurry.
    if (!request.url.includes("#")) {
      event.waitUntil(inUse.then(update).catch(() => {}));
    }
  }
  event.respondWith(answer(event));
});

/**
 * The wallet reaches realms by `fetch()`, which has no destination, and its own files never so.
 *
 * @param {Request} request
 */
function isOwnFile({ url, destination }) {
  return url.startsWith(ROOT) && destination !== "";
}

/** @param {FetchEvent} event */
async function answer({ request, clientId }) {
  const version = await (inUse ??= wholeVersions()
    .then(([oldest]) => (oldest ? versionIn(oldest) : undefined))
    .catch(noVersion));
  if (!version) {
    return fetch(request);
  }
  if (request.mode !== "navigate" && version.outdatedClients.includes(clientId)) {
    return Response.error();
  }
  const path = new URL(request.url).pathname.slice(new URL(ROOT).pathname.length);
  const cached = await caches.match(urlOf(path), { cacheName: version.name, ignoreVary: true });
  return cached ?? fetch(request);
}

async function moveToNewest() {
  const older = await wholeVersions();
  const newest = older.pop();
  if (newest && older.length > 0) {
    const running = await worker.clients.matchAll({ type: "all" });
    const cache = await caches.open(newest);
    await cache.put(OUTDATED_CLIENTS, new Response(JSON.stringify(running.map(({ id }) => id))));
    await Promise.all(older.map((name) => caches.delete(name)));
  }
  return newest ? versionIn(newest) : undefined;
}

function update() {
  return (updating ??= download().finally(() => (updating = undefined)));
}

async function download() {
  const list = await fetch(LIST, { cache: "no-cache" });
  if (list.status === GONE) {
    return retire();
  }
  /** @type {{ version: string, files: Record<string, string> }} */
  const { version, files } = await list.clone().json();
  // A cached file keeps its headers, so another policy makes another version.
  const name = `${CACHE_PREFIX}${version} ${list.headers.get("Content-Security-Policy")}`;
  const whole = await wholeVersions();
  await deleteVersionsBut([whole[0], name]);
  if (!whole.includes(name)) {
    const cache = await caches.open(name);
    await Promise.all(
      Object.entries(files).map(async ([path, integrity]) => {
        // The digest also refuses a file of a version that the server has moved to meanwhile.
        const file = await fetch(urlOf(path), { integrity, cache: "no-cache" });
        await cache.put(urlOf(path), file);
      }),
    );
    await cache.put(LIST, list);
  }
}

/** No version counts any more. Their files stay, since a page may be in the middle of loading. */
async function retire() {
  await worker.registration.unregister();
  for (const name of await wholeVersions()) {
    await (await caches.open(name)).delete(LIST, { ignoreVary: true });
  }
}

/**
 * Hosts tend to redirect index.html to its folder, and a redirected answer cannot open a page.
 *
 * @param {string} path
 */
function urlOf(path) {
  return path === "index.html" ? ROOT : ROOT + path;
}

/** The names of their caches, oldest first. */
async function wholeVersions() {
  const names = await cacheNames();
  const lists = await Promise.all(
    names.map((cacheName) => caches.match(LIST, { cacheName, ignoreVary: true })),
  );
  return names.filter((_, index) => lists[index]);
}

/**
 * @param {string} name
 * @returns {Promise<Version>}
 */
async function versionIn(name) {
  const outdated = await caches.match(OUTDATED_CLIENTS, { cacheName: name });
  return { name, outdatedClients: (await outdated?.json()) ?? [] };
}

/** Where the browser's caches fail, the network still serves. */
function noVersion() {
  return undefined;
}

/** @param {(string | undefined)[]} kept */
async function deleteVersionsBut(kept) {
  const names = await cacheNames();
  await Promise.all(names.filter((name) => !kept.includes(name)).map((n) => caches.delete(n)));
}

async function cacheNames() {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
}
