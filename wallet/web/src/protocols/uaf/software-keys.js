/** @import { Bytes } from "../../support/bytes.js" */

/** @typedef {(data: Bytes) => Promise<Bytes>} Signer Hashes with SHA-256, and gives r and s. */

const P256 = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };

/** A new key: the public one as an uncompressed point, the private one in PKCS #8, to be sealed. */
export async function generateKey() {
  const pair = await crypto.subtle.generateKey(P256, true, ["sign"]);
  return {
    publicKey: new Uint8Array(await crypto.subtle.exportKey("raw", pair.publicKey)),
    privateKey: new Uint8Array(await crypto.subtle.exportKey("pkcs8", pair.privateKey)),
  };
}

/**
 * @param {Bytes} privateKey from {@link generateKey}
 * @returns {Signer}
 */
export function signerOf(privateKey) {
  return async (data) => {
    const key = await crypto.subtle.importKey("pkcs8", privateKey, P256, false, ["sign"]);
    return new Uint8Array(await crypto.subtle.sign(P256, key, data));
  };
}
