// Seals a secret for one new device. The realm carries the parcel, and the link its key.

import { base64url, concat, fromBase64url, randomBytes, utf8 } from "../support/bytes.js";
import { SECRET_BYTES } from "./secrets.js";

/**
 * @typedef {import("../support/bytes.js").Bytes} Bytes
 *
 * @typedef {object} Parcel
 * @property {string} secret
 * @property {boolean} foreign to the sender. It then stays so: a user who vouches for a link knows
 *   who made that, not who made the secret
 */

export const PARCEL_KEY_BYTES = 32;

const OWN = 1;
const FOREIGN = 2;
const NONCE_BYTES = 12;
const HEADER_BYTES = 1 + NONCE_BYTES;
const PARCEL_BYTES = HEADER_BYTES + SECRET_BYTES + 16;

/**
 * @param {Parcel} content
 * @param {Bytes} key
 * @param {string} realmUrl
 */
export async function sealParcel({ secret, foreign }, key, realmUrl) {
  const header = concat([foreign ? FOREIGN : OWN], randomBytes(NONCE_BYTES));
  const sealed = await run("encrypt", key, header, realmUrl, fromBase64url(secret));
  return base64url(concat(header, sealed));
}

/**
 * @param {string} text
 * @param {Bytes} key
 * @param {string} realmUrl
 * @returns {Promise<Parcel | undefined>} nothing unless that key sealed it, for that realm
 */
export async function openParcel(text, key, realmUrl) {
  try {
    const parcel = fromBase64url(text);
    if (parcel.length !== PARCEL_BYTES || (parcel[0] !== OWN && parcel[0] !== FOREIGN)) {
      return undefined;
    }
    const header = parcel.slice(0, HEADER_BYTES);
    const secret = await run("decrypt", key, header, realmUrl, parcel.slice(HEADER_BYTES));
    return { secret: base64url(secret), foreign: parcel[0] === FOREIGN };
  } catch {
    return undefined;
  }
}

/**
 * @param {"encrypt" | "decrypt"} direction
 * @param {Bytes} key
 * @param {Bytes} header
 * @param {string} realmUrl
 * @param {Bytes} input
 */
async function run(direction, key, header, realmUrl, input) {
  const aes = await crypto.subtle.importKey("raw", key, "AES-GCM", false, [direction]);
  const additionalData = utf8(`Latchkey parcel ${header[0]} ${realmUrl}`);
  const mode = { name: "AES-GCM", iv: header.slice(1), additionalData };
  return new Uint8Array(await crypto.subtle[direction](mode, aes, input));
}
