// From what the user gives to the AES key, which exists only in the memory of one operation.
import { base64url, fromBase64url, randomBytes, utf8 } from "../support/bytes.js";
import { SALT_BYTES } from "./keys.js";
import { VaultError } from "./vault-error.js";

/** @import { Bytes } from "../support/bytes.js" */
/** @import { Key, Lock, PinLock } from "./keys.js" */

/**
 * @typedef {object} Seal
 * @property {Lock} lock
 * @property {CryptoKey} cipherKey
 * @property {Bytes} check stored, to tell a wrong key from a damaged wallet
 */

/**
 * @typedef {{ kind: "derived", isNew: false, seal: Seal }} DerivedKey opens the wallet again without
 *   a second derivation. It holds no PIN, and its AES key cannot be exported
 * @typedef {Key | DerivedKey} AnyKey
 */

/** @typedef {(fraction: number) => void} OnProgress */

// For a given time, one pass over more memory costs a guesser most (RFC 9106, section 7.4).
const PIN_COST = { memoryKiB: 64 * 1024, passes: 1 };
const PROGRESS_STEP = 0.02;

/**
 * @param {Key} key
 * @returns {Lock}
 */
export function newLockFor(key) {
  return key.kind === "pin"
    ? { kind: "pin", salt: base64url(randomBytes(SALT_BYTES)), ...PIN_COST }
    : key.lock;
}

/**
 * @param {Lock} lock
 * @param {AnyKey} key
 * @param {OnProgress} onProgress
 * @returns {Promise<Seal>}
 */
export async function deriveSeal(lock, key, onProgress) {
  if (key.kind === "derived" && key.seal.lock.salt === lock.salt) {
    return key.seal;
  }
  const secret = await secretOf(lock, key, onProgress);
  const root = await crypto.subtle.importKey("raw", secret, "HKDF", false, [
    "deriveKey",
    "deriveBits",
  ]);
  secret.fill(0);
  /** @param {string} purpose */
  const hkdf = (purpose) => ({
    name: "HKDF",
    hash: "SHA-256",
    salt: fromBase64url(lock.salt),
    info: utf8(`Latchkey web wallet ${purpose} 1`),
  });
  const aes = { name: "AES-GCM", length: 256 };
  return {
    lock,
    cipherKey: await crypto.subtle.deriveKey(hkdf("key"), root, aes, false, ["encrypt", "decrypt"]),
    check: new Uint8Array(await crypto.subtle.deriveBits(hkdf("check"), root, 256)),
  };
}

/**
 * @param {Lock} lock
 * @param {AnyKey} key
 * @param {OnProgress} onProgress
 */
async function secretOf(lock, key, onProgress) {
  if (lock.kind === "pin" && key.kind === "pin") {
    return stretch(key.pin, lock, onProgress);
  }
  if (key.kind === "screen-lock" && key.lock.salt === lock.salt) {
    return key.secret.slice();
  }
  throw new VaultError("lock_changed", "The wallet has another lock by now");
}

/**
 * @param {string} pin
 * @param {PinLock} lock
 * @param {OnProgress} onProgress
 */
async function stretch(pin, lock, onProgress) {
  const { argon2id } = await import("../libraries/argon2.js");
  let reported = 0;
  try {
    return argon2id(utf8(pin), fromBase64url(lock.salt), {
      m: lock.memoryKiB,
      t: lock.passes,
      p: 1,
      dkLen: 32,
      onProgress(fraction) {
        if (fraction === 1 || fraction - reported >= PROGRESS_STEP) {
          reported = fraction;
          onProgress(fraction);
        }
      },
    });
  } catch (error) {
    // The parameters are in bounds, so what is left to be out of range is the allocation.
    throw error instanceof RangeError
      ? new VaultError("out_of_memory", `No ${lock.memoryKiB} KiB are free for the PIN`, error)
      : error;
  }
}
