// The record's place in the browser: IndexedDB, a Web Lock around changes, and word to other tabs.
import { VaultError } from "./vault-error.js";

const NAME = "latchkey-wallet";
const TABLE = "vault";
const ROW = "record";
const LOCK_WAIT_MS = 60_000;

/** @type {import("./vault.js").Store} */
export const browserStore = {
  read: () => transact("readonly", (table) => table.get(ROW)),
  write: (record) => change((table) => table.put(record, ROW)),
  erase: () => change((table) => table.delete(ROW)),

  async exclusively(work) {
    requireSupport();
    let granted = false;
    try {
      // The browser frees the lock when its tab or worker ends, however that happens.
      return await navigator.locks.request(
        NAME,
        { signal: AbortSignal.timeout(LOCK_WAIT_MS) },
        () => {
          granted = true;
          return work();
        },
      );
    } catch (error) {
      throw granted ? error : explained(error);
    }
  },
};

/**
 * @param {() => void} listener called after each change by any tab or worker, this one included
 * @returns {() => void} ends the calls
 */
export function onVaultChange(listener) {
  const channel = new BroadcastChannel(NAME);
  channel.onmessage = () => listener();
  return () => channel.close();
}

/** @param {(table: IDBObjectStore) => IDBRequest} request */
async function change(request) {
  await transact("readwrite", request);
  const channel = new BroadcastChannel(NAME);
  channel.postMessage("changed");
  channel.close();
}

/**
 * Connects anew each time: Safari drops the connections of a page that is in the background.
 *
 * @param {IDBTransactionMode} mode
 * @param {(table: IDBObjectStore) => IDBRequest} request
 * @returns {Promise<unknown>}
 */
async function transact(mode, request) {
  requireSupport();
  let database;
  try {
    database = await connect();
    // A counter that is sent, and then lost with the power, would get the key blocked.
    const transaction = database.transaction(TABLE, mode, { durability: "strict" });
    const pending = request(transaction.objectStore(TABLE));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(pending.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    throw explained(error);
  } finally {
    database?.close();
  }
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(NAME, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(TABLE);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
}

function requireSupport() {
  if (!isSecureContext) {
    throw new VaultError("insecure_origin", "The wallet needs HTTPS, or localhost");
  }
  if (!navigator.locks) {
    throw new VaultError("storage_unavailable", "This browser has no Web Locks");
  }
}

/** @param {unknown} error */
function explained(error) {
  switch (error instanceof Error && error.name) {
    case "TimeoutError":
    case "AbortError":
      return new VaultError("wallet_busy", "The wallet is in use elsewhere", error);
    case "QuotaExceededError":
      return new VaultError("storage_full", "The browser has no room for the wallet", error);
    case "VersionError":
      return new VaultError("wallet_too_new", "The database is of a later version", error);
    default:
      return new VaultError("storage_unavailable", "The browser refuses to store data", error);
  }
}
