import { readRequest, UafClient } from "../protocols/uaf/index.js";
import { fromUtf8 } from "../support/bytes.js";
import { FormatError } from "../support/format-error.js";
import { Json } from "../support/json.js";
import { exchange } from "./http.js";
import { REFUSALS, WalletError } from "./wallet-error.js";

const MAX_REPLY_BYTES = 1 << 20;
export const MAX_CATALOGUE_BYTES = 16 << 20;

/** One realm's routes, as docs/wallet-protocol.md and docs/credential-protocol.md list them. */
export class RealmClient {
  #timeoutMillis;

  /**
   * @param {import("../wallet.js").Realm} realm
   * @param {{ facet: string, timeoutMillis: number }} wallet
   */
  constructor(realm, { facet, timeoutMillis }) {
    this.realm = realm;
    this.uaf = new UafClient(facet);
    this.#timeoutMillis = timeoutMillis;
  }

  /** @param {{ handle: string } | { code: string }} name */
  open(name) {
    return this.#post("latchkey/open", name);
  }

  /** @param {object} call */
  call(call) {
    return this.#post("latchkey-uaf/calls", call);
  }

  /**
   * @param {string} handle
   * @param {object} answer
   */
  answer(handle, answer) {
    return this.#post("latchkey/answer", { ...answer, handle });
  }

  /** @param {string} handle */
  refuse(handle) {
    return this.#post("latchkey/refuse", { handle });
  }

  /**
   * @param {"commit" | "sign"} step
   * @param {object} body
   */
  issue(step, body) {
    return this.#post(`latchkey-credentials/${step}`, body);
  }

  /**
   * @param {"terms" | "records"} route
   * @param {object} body
   */
  behaviour(route, body) {
    return this.#post(`latchkey-behaviour/${route}`, body);
  }

  /** What this realm publishes as an issuer. The call does not say who asks. */
  catalogue() {
    return this.#catalogueAt("latchkey-credentials");
  }

  /**
   * What this realm, as a verifier, last fetched from an issuer.
   *
   * @param {string} issuer
   */
  copyOfCatalogue(issuer) {
    return this.#catalogueAt(`latchkey-proofs/catalogue?issuer=${encodeURIComponent(issuer)}`);
  }

  /**
   * A UAF message from this realm, which must be of that kind and for this realm's keys.
   *
   * @template T
   * @param {Json} message
   * @param {Parameters<typeof readRequest<T>>[1]} kind
   */
  uafMessage(message, kind) {
    return readRequest(message.text(), kind, `${this.realm.url}/latchkey-uaf/facets`);
  }

  /**
   * Runs work that reads this realm's replies, and blames the realm for what is malformed.
   *
   * @template T
   * @param {() => T | Promise<T>} work
   * @returns {Promise<T>}
   */
  async reading(work) {
    try {
      return await work();
    } catch (error) {
      throw error instanceof FormatError ? this.failure("bad_reply", error.message) : error;
    }
  }

  /**
   * @param {WalletError["reason"]} reason
   * @param {string} [detail]
   */
  failure(reason, detail) {
    return new WalletError(reason, { origin: this.realm.origin }, detail);
  }

  /**
   * @param {string} route
   * @param {object} body
   */
  async #post(route, body) {
    const { status, bytes } = await this.#exchange(route, MAX_REPLY_BYTES, JSON.stringify(body));
    this.#requireSuccess(status, bytes);
    return this.reading(() => parseReply(bytes));
  }

  /** @param {string} route */
  async #catalogueAt(route) {
    const { status, bytes } = await this.#exchange(route, MAX_CATALOGUE_BYTES);
    if (status === 404) {
      throw this.failure("no_credentials");
    }
    this.#requireSuccess(status, bytes);
    return this.reading(() => fromUtf8(bytes));
  }

  /**
   * @param {string} route
   * @param {number} maxBytes
   * @param {string} [body]
   */
  #exchange(route, maxBytes, body) {
    const timeoutMillis = this.#timeoutMillis;
    return exchange(`${this.realm.url}/${route}`, { body, maxBytes, timeoutMillis });
  }

  /**
   * @param {number} status
   * @param {Uint8Array} bytes
   */
  #requireSuccess(status, bytes) {
    const kind = Math.floor(status / 100);
    if (kind !== 2) {
      const refusal = kind === 4 ? this.#refusalIn(bytes) : undefined;
      throw refusal ?? this.failure("bad_reply", `Its status is HTTP ${status}`);
    }
  }

  /**
   * Only the protocol's own error counts as a refusal: a proxy's says nothing of the outcome.
   *
   * @param {Uint8Array} bytes
   */
  #refusalIn(bytes) {
    try {
      const reply = parseReply(bytes);
      const code = reply.get("error").text();
      const reason = REFUSALS.find((known) => known === code) ?? "refused";
      return this.failure(reason, reply.get("message").text());
    } catch {
      return undefined;
    }
  }
}

/** @param {Uint8Array} bytes */
function parseReply(bytes) {
  return Json.parse(fromUtf8(bytes), "reply", MAX_REPLY_BYTES);
}
