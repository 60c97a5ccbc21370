import { MAX_KEY_ID_BYTES, MIN_KEY_ID_BYTES } from "../protocols/uaf/fields.js";
import { FormatError } from "../support/format-error.js";
import { Json } from "../support/json.js";
import { flag, oneOf, optionalItems, time } from "./fields.js";
import { realmAt } from "./realm.js";
import { readService } from "./replies.js";
import { SECRET_BYTES, Secrets, STANDINGS } from "./secrets.js";
import { failedWith, WalletError } from "./wallet-error.js";

/**
 * @typedef {object} Root the JSON of docs/wallet.md
 * @property {number} version
 * @property {AccountEntry[]} accounts
 * @property {string} [secret]
 * @property {import("./secrets.js").Holder[]} [formerAccounts]
 * @property {{ verifier: string, clientId: string, name: string, host?: string }[]} [services]
 *
 * @typedef {object} ClearAccount the members that the clear index repeats
 * @property {string} realm
 * @property {string} realmName
 * @property {string} username
 * @property {string} deviceName
 * @property {string} keyID
 * @property {boolean} [confirmed]
 * @property {boolean} [secretMissing]
 * @property {boolean} [secretForeign]
 * @property {boolean} [receiving]
 *
 * @typedef {ClearAccount & import("./secrets.js").Holder & {
 *   aaid: string, key: string, counter: number, deviceId?: string, refilled?: string,
 *   credentials?: CredentialEntry[] }} AccountEntry
 *
 * @typedef {object} ClearCredential
 * @property {string} type
 * @property {string} name
 * @property {import("../wallet.js").Stack} stack
 * @property {string} layout the type as requests name it
 * @property {typeof CREDENTIAL_STATES[number]} state
 * @property {string} expiry
 * @property {WitnessPosition} [witness]
 *
 * @typedef {ClearCredential & { values: Record<string, string>, items: string[] }} CredentialEntry
 *
 * @typedef {object} WitnessPosition how far a revocable credential has followed the revocations
 * @property {string} issuerKey the public one, which signs them
 * @property {number} index
 */

export const VERSION = 1;
export const CREDENTIAL_STATES = /** @type {const} */ (["VALID", "EXPIRED", "REVOKED", "USED_UP"]);

/** What is sealed. It is changed in place, so members that a later version added survive. */
export class WalletState {
  /** @param {Root} root */
  constructor(root = { version: VERSION, accounts: [] }) {
    this.root = root;
    this.secrets = new Secrets(root);
  }

  /**
   * Finds damage now, and not after something has been written.
   *
   * @param {unknown} stored
   */
  static read(stored) {
    return readingStored(() => {
      const root = new Json(stored, "state");
      requireKnownVersion(root);
      checkRoot(root);
      return new WalletState(/** @type {Root} */ (root.value));
    });
  }

  get accounts() {
    return this.root.accounts;
  }

  /** @param {string | undefined} id */
  account(id) {
    const account = this.accounts.find(({ keyID }) => keyID === id);
    if (!account) {
      throw new WalletError("no_account");
    }
    return account;
  }

  /** @param {AccountEntry} account */
  remove(account) {
    this.secrets.retire(account);
    this.root.accounts = this.accounts.filter((other) => other !== account);
  }

  /**
   * The service that last got a pseudonym under the same client id, if it had another host. A
   * pseudonym follows from the id alone, so a verifier could fetch one under another's name.
   *
   * @param {string} verifier
   * @param {import("../wallet.js").Service} service
   */
  formerService(verifier, { clientId, host }) {
    const entry = this.#serviceEntry(verifier, clientId);
    const known = entry && readService(new Json(entry, "service"));
    return known?.host === host ? undefined : known;
  }

  /**
   * @param {string} verifier
   * @param {import("../wallet.js").Service} service one that gets a pseudonym
   */
  rememberService(verifier, { clientId, name, host = "" }) {
    const entry = this.#serviceEntry(verifier, clientId);
    if (entry) {
      Object.assign(entry, { name, host });
    } else {
      (this.root.services ??= []).push({ verifier, clientId, name, host });
    }
  }

  /**
   * @param {string} verifier
   * @param {string} clientId
   */
  #serviceEntry(verifier, clientId) {
    return this.root.services?.find(
      (one) => one.verifier === verifier && one.clientId === clientId,
    );
  }
}

/**
 * Runs work that reads what the wallet stored, and calls whatever is malformed damage.
 *
 * @template T
 * @param {() => T} work
 */
export function readingStored(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof FormatError || failedWith(error, "bad_link")) {
      throw new WalletError("wallet_damaged", {}, error.message);
    }
    throw error;
  }
}

/** @param {Json} root */
export function requireKnownVersion(root) {
  if (root.get("version").integer(1) > VERSION) {
    throw new WalletError("wallet_too_new");
  }
}

/** @param {Json} account */
export function checkClearAccount(account) {
  realmAt(account.get("realm").text());
  checkTexts(account, "realmName", "username", "deviceName");
  account.get("keyID").bytes(MAX_KEY_ID_BYTES, MIN_KEY_ID_BYTES);
  ["confirmed", "secretMissing", "secretForeign", "receiving"].forEach((one) => flag(account, one));
  for (const credential of optionalItems(account, "credentials")) {
    checkTexts(credential, "type", "name", "layout");
    oneOf(credential.get("stack"), ["idemix", "u-prove"]);
    oneOf(credential.get("state"), CREDENTIAL_STATES);
    time(credential.get("expiry"));
    credential.optional("witness")?.get("issuerKey").text();
    credential.optional("witness")?.get("index").integer();
  }
}

/** @param {Json} root */
function checkRoot(root) {
  const accounts = root.get("accounts").items(Infinity);
  accounts.forEach(checkAccount);
  if (new Set(accounts.map((account) => account.get("keyID").text())).size < accounts.length) {
    throw new FormatError("The state holds a key twice");
  }
  checkSecret(root);
  for (const holder of [...accounts, ...optionalItems(root, "formerAccounts")]) {
    checkTexts(holder, "realm", "username");
    checkSecret(holder);
    flag(holder, "secretForeign");
    const standing = holder.optional("secretStanding");
    if (standing) {
      oneOf(standing, STANDINGS);
    }
  }
  for (const service of optionalItems(root, "services")) {
    checkTexts(service, "verifier");
    readService(service);
  }
}

/** @param {Json} account */
function checkAccount(account) {
  checkClearAccount(account);
  checkTexts(account, "aaid", "key");
  account.get("counter").integer();
  account.optional("deviceId")?.text();
  account.optional("refilled")?.text();
  for (const credential of optionalItems(account, "credentials")) {
    const values = credential.get("values").members(Infinity);
    values.forEach(([, value]) => value.text());
    const items = credential.get("items").items(Infinity);
    items.forEach((item) => item.text());
  }
}

/** @param {Json} holder */
function checkSecret(holder) {
  holder.optional("secret")?.bytes(SECRET_BYTES, SECRET_BYTES);
}

/**
 * @param {Json} holder
 * @param {string[]} members
 */
function checkTexts(holder, ...members) {
  members.forEach((member) => holder.get(member).text());
}
