// The wallet's logic on stores in memory, for NodePhone.java to drive against the mock realms.

import { indexOf } from "../../src/core/clear-index.js";
import { asWalletError } from "../../src/core/failures.js";
import { Operations } from "../../src/core/operations.js";
import { WalletState } from "../../src/core/state.js";
import { VaultError } from "../../src/vault/vault-error.js";
import { Vault } from "../../src/vault/vault.js";
import { MemoryStore, screenLockKeys } from "../support/memory-store.js";
import { serve } from "../support/serve.js";

const realFetch = fetch;

class Phone extends MemoryStore {
  #keys = screenLockKeys();
  vault = new Vault(this);
  requests = [];
  progress = [];
  fetches = [];
  settings = { secondsAhead: 0, timeoutMillis: 30_000, isFull: false, closesAt: null };
  isClosed = false;

  constructor(facet) {
    super();
    this.facet = facet;
    this.restart();
  }

  restart() {
    this.isClosed = false;
    this.operations = new Operations({
      vault: this.vault,
      facet: this.facet,
      timeoutMillis: this.settings.timeoutMillis,
      now: () => new Date(Date.now() + 1000 * this.settings.secondsAhead),
      onProgress: (progress) => this.progress.push(progress),
    });
  }

  get key() {
    return this.record ? this.#keys.key : this.#keys.newKey;
  }

  async write(record) {
    if (this.isClosed || this.settings.isFull) {
      throw new VaultError("storage_full", "Nothing more is written");
    }
    await super.write(record);
  }

  /** A tab that closes once a call has been carried out reads no reply, and saves nothing more. */
  async fetch(url, options) {
    if (!this.isClosed) {
      this.fetches.push({ ...options, url, signal: undefined });
      const reply = await realFetch(url, options);
      this.isClosed = url.endsWith(`/${this.settings.closesAt}`);
      if (!this.isClosed) {
        return reply;
      }
    }
    throw new TypeError("The tab is closed");
  }
}

const actions = {
  async open(phone, source) {
    const { question, fetched } = await phone.operations.open(source);
    return { ...question, request: phone.requests.push(structuredClone(fetched)) - 1 };
  },
  approve: (phone, { request, choice, unlock }) =>
    phone.operations.approve(unlock ? phone.key : undefined, phone.requests[request], choice),
  async update(phone, { request }) {
    phone.requests[request] = await phone.operations.update(phone.requests[request]);
  },
  refuse: (phone, { request }) => phone.operations.refuse(phone.requests[request]),
  locked: (phone, { operation, args }) => phone.operations[operation](...args),
  unlocked: (phone, { operation, args }) => phone.operations[operation](phone.key, ...args),
  set: (phone, settings) => Object.assign(phone.settings, settings),
  restart: (phone) => phone.restart(),
  take: (phone, { record }) => phone[record].splice(0),
  index: async (phone) => (await phone.vault.peek())?.index,
  state: (phone) => phone.vault.open(phone.key, async ({ state }) => state),
  load: (phone, { state }) =>
    phone.vault.open(phone.key, ({ save }) => save(state, indexOf(WalletState.read(state)))),
};

const phones = [];

await serve(
  {
    create: ({ facet }) => phones.push(new Phone(facet)) - 1,
    act({ phone, action, argument }) {
      globalThis.fetch = (url, options) => phones[phone].fetch(url, options);
      return actions[action](phones[phone], argument);
    },
  },
  (error) => {
    const { reason, params, detail } = asWalletError(error);
    return JSON.stringify({ reason, params, detail: reason === "internal" ? error.stack : detail });
  },
);
