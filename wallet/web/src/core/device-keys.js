// An account's key as the state holds it: the private key itself, since the state is sealed.

import { signerOf } from "../protocols/uaf/index.js";
import { base64url, fromBase64url } from "../support/bytes.js";
import { WalletError } from "./wallet-error.js";

const PREFIX = "pkcs8:";

/** @param {Uint8Array} privateKey */
export function handleOf(privateKey) {
  return PREFIX + base64url(privateKey);
}

/**
 * @param {string} handle
 * @returns {ReturnType<typeof signerOf>}
 */
export function signerFor(handle) {
  return async (data) => {
    if (!handle.startsWith(PREFIX)) {
      throw new WalletError("wallet_damaged", {}, "The key belongs to another key store");
    }
    try {
      return await signerOf(fromBase64url(handle.slice(PREFIX.length)))(data);
    } catch {
      throw new WalletError("wallet_damaged", {}, "The key cannot be read");
    }
  };
}
