// Between the wallet's state and the Idemix library.

import { hkdf } from "../../libraries/hkdf.js";
import { sha256 } from "../../libraries/sha2.js";
import { Credential, Holder, HolderSecret } from "../../protocols/idemix/index.js";
import { fromBase64url, utf8 } from "../../support/bytes.js";
import { SECRET_BYTES } from "../secrets.js";
import { readingStored } from "../state.js";

/** @import { CredentialEntry } from "../state.js" */

const SALT = utf8("Latchkey Idemix holder secret 1");

/**
 * The same for every issuer, so that their credentials can be shown together.
 *
 * @param {string} secret the wallet's
 */
export function holderOf(secret) {
  const derived = hkdf(sha256, fromBase64url(secret), SALT, undefined, SECRET_BYTES);
  return new Holder(HolderSecret.from(derived));
}

/**
 * @param {CredentialEntry} entry
 * @returns {Credential | undefined} nothing if it has ended, or is a batch of tokens
 */
export function credentialIn({ stack, items: [item] }) {
  return stack === "idemix" && item ? readingStored(() => Credential.fromJson(item)) : undefined;
}

/**
 * The members of an entry that change with its witness.
 *
 * @param {Credential} credential
 * @returns {Pick<CredentialEntry, "items" | "witness">}
 */
export function storedFormOf(credential) {
  const index = credential.witnessIndex;
  return {
    items: [credential.toJson()],
    witness: index === undefined ? undefined : { issuerKey: credential.key.toXml(), index },
  };
}
