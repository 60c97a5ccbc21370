import { browserStore } from "./browser-store.js";
import { openRecord, readRecord, sealRecord } from "./record.js";
import { deriveSeal, newLockFor } from "./seal.js";
import { VaultError } from "./vault-error.js";

/** @import { Key, Lock } from "./keys.js" */
/** @import { StoredRecord } from "./record.js" */
/** @import { AnyKey, DerivedKey, OnProgress } from "./seal.js" */

/**
 * @typedef {object} Store
 * @property {() => Promise<unknown>} read `undefined` if there is no record
 * @property {(record: StoredRecord) => Promise<void>} write whole or not at all, and flushed
 * @property {() => Promise<void>} erase
 * @property {<T>(work: () => Promise<T>) => Promise<T>} exclusively
 */

/**
 * @typedef {object} OpenVault
 * @property {unknown} state as it was on opening; `undefined` in a new wallet
 * @property {DerivedKey} derivedKey serves in place of the key, until the lock is changed
 * @property {(state: unknown, index: unknown) => Promise<void>} save both are JSON, and the index
 *   is stored in the clear. They are on disk when the promise settles
 */

/** The wallet's sealed state. It keeps no key: each call is given one, and forgets it. */
export class Vault {
  #store;

  /** @param {Store} store */
  constructor(store = browserStore) {
    this.#store = store;
  }

  /**
   * What can be read without a key. The index is only proved genuine by {@link open}, so show it
   * and choose by it, but sign by the state.
   *
   * @returns {Promise<{ lock: Lock, index: unknown } | undefined>} nothing if there is no wallet
   */
  async peek() {
    const record = await this.#read();
    return record && { lock: record.lock, index: record.index };
  }

  /**
   * Lends the state to `work`, while other tabs wait. A new key makes a new wallet, which exists
   * from its first `save`. Call this in a worker: a PIN takes about a second of its thread.
   *
   * @template T
   * @param {AnyKey} key
   * @param {(vault: OpenVault) => Promise<T>} work
   * @param {OnProgress} [onProgress] of a PIN's derivation
   * @returns {Promise<T>}
   */
  open(key, work, onProgress = () => {}) {
    return this.#store.exclusively(async () => {
      const { seal, state } = await (key.isNew
        ? this.#create(key, onProgress)
        : this.#unlock(key, onProgress));
      let isOpen = true;
      /** @type {Promise<unknown>} */
      let saving = Promise.resolve();
      /** @type {OpenVault["save"]} */
      const save = async (newState, index) => {
        if (!isOpen) {
          throw new Error("The vault is closed");
        }
        // Sealed at once and written in the order of the calls, even if the caller does not wait.
        const sealing = sealRecord(seal, newState, index);
        const saved = Promise.allSettled([sealing, saving]).then(async () =>
          this.#store.write(await sealing),
        );
        saving = saved.catch(() => {});
        await saved;
      };
      try {
        return await work({ state, save, derivedKey: { kind: "derived", isNew: false, seal } });
      } finally {
        isOpen = false;
        await saving;
      }
    });
  }

  /**
   * Seals the wallet anew, in one write. Call this in a worker too.
   *
   * @param {Key} key
   * @param {Key} newKey
   * @param {OnProgress} [onProgress]
   */
  changeLock(key, newKey, onProgress = () => {}) {
    return this.#store.exclusively(async () => {
      if (!newKey.isNew) {
        throw new Error("A lock is set with a new key");
      }
      const { state, index } = await this.#unlock(key, (done) => onProgress(done / 2));
      const seal = await deriveSeal(newLockFor(newKey), newKey, (done) =>
        onProgress((1 + done) / 2),
      );
      await this.#store.write(await sealRecord(seal, state, index));
    });
  }

  /** Needs no key, since it is the way out for a user who has lost theirs. */
  erase() {
    return this.#store.exclusively(() => this.#store.erase());
  }

  async #read() {
    const stored = await this.#store.read();
    return stored === undefined ? undefined : readRecord(stored);
  }

  /**
   * @param {Key} key
   * @param {OnProgress} onProgress
   */
  async #create(key, onProgress) {
    if (await this.#read()) {
      throw new VaultError("lock_changed", "Another tab has made a wallet meanwhile");
    }
    return { seal: await deriveSeal(newLockFor(key), key, onProgress), state: undefined };
  }

  /**
   * @param {AnyKey} key
   * @param {OnProgress} onProgress
   */
  async #unlock(key, onProgress) {
    const record = await this.#read();
    if (!record) {
      throw new VaultError("wallet_missing", "This browser holds no wallet");
    }
    const seal = await deriveSeal(record.lock, key, onProgress);
    return { seal, state: await openRecord(record, seal), index: record.index };
  }
}
