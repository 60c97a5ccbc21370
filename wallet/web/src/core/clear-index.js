// What the home screen and a question need before the wallet is unlocked. It is stored in the
// clear, so it holds no private key, secret, attribute value or service.

import { Json } from "../support/json.js";
import { optionalItems } from "./fields.js";
import { realmAt } from "./realm.js";
import { isOverdue } from "./shelf.js";
import { checkClearAccount, readingStored, requireKnownVersion, VERSION } from "./state.js";

/**
 * @typedef {import("./state.js").ClearCredential & { tokensLeft?: number }} ListedCredential
 * @typedef {import("./state.js").ClearAccount & { credentials: ListedCredential[] }} ListedAccount
 */

const STATE_NAMES = /** @type {const} */ ({
  VALID: "valid",
  USED_UP: "used_up",
  EXPIRED: "expired",
  REVOKED: "revoked",
});

/** @param {import("./state.js").WalletState} state */
export function indexOf(state) {
  return { version: VERSION, accounts: state.accounts.map(listAccount) };
}

/**
 * @param {unknown} index absent until the first account
 * @returns {ListedAccount[]}
 */
export function readIndex(index) {
  return readingStored(() => {
    const root = new Json(index ?? { version: VERSION, accounts: [] }, "index");
    requireKnownVersion(root);
    return optionalItems(root, "accounts").map((account) => {
      checkClearAccount(account);
      const credentials = account.get("credentials").items(Infinity);
      credentials.forEach((credential) => credential.optional("tokensLeft")?.integer());
      return /** @type {ListedAccount} */ (account.value);
    });
  });
}

/**
 * Names each member, so that none that is added to the state gets into the clear unseen.
 *
 * @param {import("./state.js").AccountEntry} account
 * @returns {ListedAccount}
 */
export function listAccount(account) {
  const { realm, realmName, username, deviceName, keyID } = account;
  const { confirmed, secretMissing, secretForeign, receiving } = account;
  return {
    ...{ realm, realmName, username, deviceName, keyID },
    ...{ confirmed, secretMissing, secretForeign, receiving },
    credentials: (account.credentials ?? []).map(listCredential),
  };
}

/**
 * @param {import("./state.js").CredentialEntry} credential
 * @returns {ListedCredential}
 */
export function listCredential({ type, name, stack, layout, state, expiry, witness, items }) {
  return {
    ...{ type, name, stack, layout, state, expiry },
    witness: witness && { issuerKey: witness.issuerKey, index: witness.index },
    tokensLeft: stack === "u-prove" ? items.length : undefined,
  };
}

/**
 * @param {ListedAccount} account
 * @param {Date} now
 * @returns {import("../wallet.js").Account}
 */
export function describeAccount(account, now) {
  return {
    id: account.keyID,
    realm: realmAt(account.realm),
    realmName: account.realmName,
    username: account.username,
    deviceName: account.deviceName,
    confirmed: account.confirmed ?? false,
    secretMissing: account.secretMissing ?? false,
    secretForeign: account.secretForeign ?? false,
    receiveInterrupted: account.receiving ?? false,
    credentials: account.credentials.map((credential) => describeCredential(credential, now)),
  };
}

/**
 * @param {ListedCredential} credential
 * @param {Date} now
 * @returns {import("../wallet.js").Credential}
 */
export function describeCredential(credential, now) {
  const { type, name, stack, expiry, tokensLeft } = credential;
  return isOverdue(credential, now)
    ? { type, name, stack, expiry, state: "expired", tokensLeft: tokensLeft && 0 }
    : { type, name, stack, expiry, state: STATE_NAMES[credential.state], tokensLeft };
}

/**
 * @param {import("./state.js").CredentialEntry} credential
 * @param {Date} now
 * @returns {import("../wallet.js").OpenCredential}
 */
export function describeWithValues(credential, now) {
  return {
    ...describeCredential(listCredential(credential), now),
    values: Object.entries(credential.values).map(([attribute, value]) => ({ attribute, value })),
  };
}
