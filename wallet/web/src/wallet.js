// All that the page can ask of the wallet. Keys and secrets are unsealed only in a worker, which
// ends with the operation. Every failure is a WalletError. Names and values are other people's
// words: show them as text. Times are ISO 8601.

import { GRACE_MILLIS } from "./core/kept-unlock.js";
import { WalletError } from "./core/wallet-error.js";
import { WorkerLine } from "./core/worker-line.js";

export { WalletError };

/** @import { Kept, Result, Terms } from "./core/behaviour/replies.js" */

/**
 * @typedef {import("./vault/keys.js").Key} Unlock a screen lock's or a PIN's; get one for each operation
 * @typedef {"idemix" | "u-prove"} Stack
 *
 * @typedef {object} Realm
 * @property {string} url
 * @property {string} origin the wallet's own finding, in ASCII
 * @property {string} host the same without the scheme
 *
 * @typedef {object} Account
 * @property {string} id names it in this API, and nowhere else
 * @property {Realm} realm
 * @property {string} realmName
 * @property {string} username
 * @property {string} deviceName this wallet's name among the account's devices
 * @property {boolean} confirmed false after an enrolment whose reply was lost
 * @property {boolean} secretMissing it logs in, but can receive nothing
 * @property {boolean} secretForeign its secret came with a link that the user did not vouch for
 * @property {boolean} receiveInterrupted the last `receive` began and never ended: offer another
 * @property {Credential[]} credentials
 *
 * @typedef {object} Credential one type in one stack; for U-Prove, a batch of tokens
 * @property {string} type
 * @property {string} name
 * @property {Stack} stack
 * @property {"valid" | "expired" | "revoked" | "used_up"} state
 * @property {string} expiry
 * @property {number} [tokensLeft] for U-Prove
 *
 * @typedef {Credential & { values: Value[] }} OpenCredential
 * @typedef {{ attribute: string, value: string }} Value
 *
 * @typedef {object} Receipt
 * @property {OpenCredential[]} received
 * @property {{ type: string, name: string, message: string }[]} notOffered with the realm's reason
 *
 * @typedef {object} Device
 * @property {string} id
 * @property {string} name
 * @property {string} created
 * @property {string} [lastUsed]
 * @property {"software" | "tee" | "secure_element"} protection
 * @property {boolean} blocked
 * @property {boolean} current whether it is this wallet
 *
 * @typedef {object} Progress
 * @property {"unlocking" | "contacting" | "checking" | "receiving" | "proving" | "sending"} step
 * @property {number} fraction of the whole operation, from 0 to 1; it never falls
 * @typedef {(progress: Progress) => void} OnProgress
 */

/**
 * @typedef {object} Question what a link or short code asks
 * @property {"enrolment" | "login" | "approval" | "showing" | "behaviour"} kind
 * @property {Realm} realm where it came from, and the only one that gets the answer
 * @property {string} realmName
 * @property {number} expiresIn seconds, when it was opened
 * @property {Service} [service] always there for a showing
 * @property {string} [text] the realm's sentence. A log-in or approval signs it, so it must be on
 *   the screen. For a showing it is only the verifier's word. An enrolment may have none
 * @property {Account[]} accounts those that could approve a log-in or an approval. With none,
 *   say so and show `realm.origin`
 * @property {boolean} knownRealm whether the wallet has any account there
 * @property {Enrolment} [enrolment]
 * @property {Showing} [showing]
 * @property {{ phrase: string, times: number }} [typing] what a request for behaviour asks
 * @property {boolean} [needsUpdate] before a showing, ask whether to `update`. It follows from the
 *   clear index alone
 *
 * @typedef {{ clientId: string, name: string, host?: string }} Service
 *
 * @typedef {object} Enrolment
 * @property {string} username
 * @property {boolean} bringsSecret ask "Did you make this link yourself?", for `ownLink`
 * @property {Account} [alreadyEnrolled] approving would fail with `already_enrolled`
 *
 * @typedef {object} Showing worked out from the proof requests, never from the verifier's text
 * @property {Disclosure[]} disclosures the ways to answer, the preferred one first
 * @property {Obstacle[]} obstacles for the stacks that have no disclosure. If there is no
 *   disclosure at all, show these and refuse only when the user acts
 * @property {boolean} severalPeople the disclosures belong to different people: the user must pick
 * @property {Service} [formerService] warn: the same client id got its pseudonym under this host
 *
 * @typedef {object} Disclosure one way to answer, and all that it would reveal
 * @property {Stack} stack
 * @property {boolean} recognisable it holds a pseudonym, by which this client id knows the user again
 * @property {Part[]} parts one for each credential
 * @property {boolean} preview made without unlocking, so a second question may follow
 *
 * @typedef {object} Part the verifier also learns the issuer, the type and the expiry
 * @property {Account} account whose realm is the issuer
 * @property {Credential} credential
 * @property {{ attribute: string, value?: string }[]} revealed a preview has a value only where
 *   the request allows no other
 * @property {Bound[]} proved of values that stay hidden
 * @property {Wanted[]} passedOver what the verifier preferred, and so learns was not shown
 *
 * @typedef {object} Bound
 * @property {string} attribute
 * @property {"atLeast" | "atMost"} relation
 * @property {string} value
 * @property {boolean} isDate
 * @property {{ relation: "atLeast" | "atMost", years: number }} [age] what it says of a birthdate
 *
 * @typedef {object} Wanted one credential that a verifier asks for
 * @property {string} issuer its URL, as the verifier gave it
 * @property {string} [issuerName] the verifier's word: show it only beside the URL
 * @property {string} type
 * @property {{ attribute: string, allowed?: string[] }[]} revealed
 * @property {Bound[]} proved
 *
 * @typedef {object} Obstacle for the user alone
 * @property {Stack} stack
 * @property {"missing" | "expired" | "revoked" | "no_tokens" | "not_true" | "absent_attribute"
 *   | "key_not_accepted" | "no_revocation_data"} cause
 * @property {string} name the credential's, or the type's id if the wallet has none
 * @property {Wanted} wanted
 *
 * @typedef {object} Choice
 * @property {string} [accountId] for a log-in or approval that several accounts could give
 * @property {string} [deviceName] for an enrolment: one line of 1 to 64 characters
 * @property {boolean} [ownLink] for an enrolment that brings a secret; false by default
 * @property {Disclosure} [disclosure] for a showing, which needs it: the one that the user saw
 * @property {string} [records] for behaviour: JSON Lines
 * @property {OnProgress} [onProgress]
 *
 * @typedef {{ done: true, account: Account, disclosure?: Disclosure, behaviour?: Result }} Done
 * @typedef {{ done: false, showing: Showing }} SecondQuestion nothing was sent
 */

/**
 * The accounts, oldest first, as the clear index has them. No realm is called.
 *
 * @returns {Promise<Account[]>}
 */
export function accounts() {
  return once("accounts", []);
}

/**
 * Fetches what a link asks. This changes nothing, here or at the realm.
 *
 * @param {string} link as scanned or pasted, or the page's own address
 */
export function open(link) {
  return WalletRequest.open({ link });
}

/**
 * @param {string} realmUrl an account's, or one that the user typed
 * @param {string} code the short code, as typed
 */
export function openCode(realmUrl, code) {
  return WalletRequest.open({ realmUrl, code });
}

/** An opened link or code. Close it when its screens are left. */
export class WalletRequest {
  #line;
  #fetched;
  /** @type {string | undefined} */
  #enrolled;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #grace;
  #lockedAt = 0;

  /** Settles once a log-in's token refill has ended. Leaving earlier only puts the refill off. */
  finished = Promise.resolve();

  /** @param {{ link: string } | { realmUrl: string, code: string }} source */
  static async open(source) {
    const line = new WorkerLine();
    try {
      const { question, fetched } = await line.call("open", [source]);
      return new WalletRequest(line, question, fetched);
    } catch (error) {
      line.close();
      throw error;
    }
  }

  /**
   * @param {WorkerLine} line
   * @param {Question} question
   * @param {import("./core/operations.js").Fetched} fetched
   */
  constructor(line, question, fetched) {
    this.#line = line;
    this.#fetched = fetched;
    this.question = question;
  }

  /** Whether the last unlock still serves, so that the next call needs none. */
  get isUnlocked() {
    return Date.now() < this.#lockedAt;
  }

  /**
   * Fetches the revocations that a showing `needsUpdate` for. That tells the verifier that the
   * wallet holds such a credential, so call it only when the user has agreed, and before unlocking.
   */
  async update() {
    this.#fetched = await this.#call("update", [this.#fetched]);
  }

  /**
   * Says yes. After a failure such as `wrong_pin` it may be called again. A showing is sent only
   * if it is exactly what the user saw; otherwise ask the second question, and call this again.
   *
   * @param {Unlock | undefined} unlock may be left out while the request `isUnlocked`
   * @param {Choice} [choice]
   * @returns {Promise<Done | SecondQuestion>}
   */
  async approve(unlock, { onProgress, ...choice } = {}) {
    /** @type {Done | SecondQuestion} */
    const outcome = await this.#call("approve", [unlock, this.#fetched, choice], onProgress);
    if (!outcome.done || this.question.kind === "enrolment") {
      this.#enrolled = outcome.done ? outcome.account.id : undefined;
      this.#lockedAt = Date.now() + GRACE_MILLIS;
      this.#grace = setTimeout(() => this.close(), GRACE_MILLIS);
    } else if (this.question.kind === "login") {
      const line = this.#line;
      const end = () => line.close();
      this.finished = line.call("refill", [outcome.account.id]).then(end, end);
    } else {
      this.close();
    }
    return outcome;
  }

  /**
   * Fetches the credentials of the account that was just enrolled.
   *
   * @param {Unlock | undefined} unlock may be left out while the request `isUnlocked`
   * @param {{ onProgress?: OnProgress }} [options]
   * @returns {Promise<Receipt>}
   */
  async receive(unlock, { onProgress } = {}) {
    const receipt = await this.#call("receive", [unlock, this.#enrolled, {}], onProgress);
    this.close();
    return receipt;
  }

  /** Says no. It needs no unlock. Call it only when the user has acted. */
  async refuse() {
    await this.#call("refuse", [this.#fetched]);
    this.close();
  }

  /** Locks the wallet, and sends nothing. */
  close() {
    this.#endGrace();
    this.#line.close();
  }

  /** @type {WorkerLine["call"]} */
  async #call(operation, args, onProgress) {
    this.#endGrace();
    if (this.#line.isClosed) {
      this.#line = new WorkerLine();
    }
    try {
      return await this.#line.call(operation, args, onProgress);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  #endGrace() {
    clearTimeout(this.#grace);
    this.#lockedAt = 0;
  }
}

/**
 * The account's credentials with their values. No realm is called.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @returns {Promise<OpenCredential[]>}
 */
export function credentials(unlock, accountId) {
  return once("credentials", [unlock, accountId]);
}

/**
 * Fetches what the realm offers, in both stacks, in place of older credentials.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @param {{ newSecret?: boolean, onProgress?: OnProgress }} [options] `newSecret` gives up a
 *   missing secret, which the realm accepts once an admin has reset the pin; every pseudonym changes
 * @returns {Promise<Receipt>}
 */
export function receive(unlock, accountId, { newSecret = false, onProgress } = {}) {
  return once("receive", [unlock, accountId, { newSecret }], onProgress);
}

/**
 * @param {Unlock} unlock
 * @param {string} accountId
 * @returns {Promise<Device[]>}
 */
export function devices(unlock, accountId) {
  return once("devices", [unlock, accountId]);
}

/**
 * A one-time link to this wallet's own page, which enrols one more device and passes it the secret.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @returns {Promise<{ link: string, expiresIn: number }>}
 */
export function addDevice(unlock, accountId) {
  return once("addDevice", [unlock, accountId, location.origin + location.pathname]);
}

/**
 * If the device is this wallet, the account, its key and its credentials are dropped.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @param {string} deviceId
 * @returns {Promise<{ removed: Device, devices: Device[] }>} with those that are left
 */
export function removeDevice(unlock, accountId, deviceId) {
  return once("removeDevice", [unlock, accountId, deviceId]);
}

/**
 * Drops an account once its realm says that it does not know the key.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @param {{ force?: boolean }} [options] `force` destroys the key without asking the realm
 * @returns {Promise<boolean>} false if the realm still knows this device: remove it instead
 */
export function forget(unlock, accountId, { force = false } = {}) {
  return once("forget", [unlock, accountId, { force }]);
}

/**
 * Fails unless the realm is a behaviour authority. The call does not say who asks.
 *
 * @param {Realm} realm
 * @returns {Promise<Terms>}
 */
export function behaviourTerms(realm) {
  return once("behaviourTerms", [realm]);
}

/**
 * Sends behaviour to the account's authority. The first records opt the user in.
 *
 * @param {Unlock} unlock
 * @param {string} accountId
 * @param {string} records JSON Lines
 * @returns {Promise<Result>}
 */
export function behave(unlock, accountId, records) {
  return once("behave", [unlock, accountId, records]);
}

/**
 * @param {Unlock} unlock
 * @param {string} accountId
 * @param {import("./core/behaviour/authority.js").KeptCall} call
 * @returns {Promise<Kept>} what the authority keeps after it
 */
export function behaviourKept(unlock, accountId, call) {
  return once("behaviourKept", [unlock, accountId, call]);
}

/**
 * Seals the wallet under another screen lock or PIN.
 *
 * @param {Unlock} unlock
 * @param {Unlock} newKey
 * @param {{ onProgress?: OnProgress }} [options]
 * @returns {Promise<void>}
 */
export function changeLock(unlock, newKey, { onProgress } = {}) {
  return once("changeLock", [unlock, newKey], onProgress);
}

/** @type {WorkerLine["call"]} */
async function once(operation, args, onProgress) {
  const line = new WorkerLine();
  try {
    return await line.call(operation, args, onProgress);
  } finally {
    line.close();
  }
}
