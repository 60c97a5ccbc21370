// What the user gives to open the wallet. A key is plain data, so the page can post it to a worker.
import { VaultError } from "./vault-error.js";

/** @import { Bytes } from "../support/bytes.js" */

/**
 * @typedef {{ kind: "pin", isNew: boolean, pin: string }} PinKey
 * @typedef {{ kind: "screen-lock", isNew: boolean, lock: ScreenLock, secret: Bytes }} ScreenLockKey
 * @typedef {PinKey | ScreenLockKey} Key one that `isNew` sets a lock; any other opens one
 */

/**
 * What is stored of a lock, in the clear. Bytes are in base64url.
 *
 * @typedef {{ kind: "pin", salt: string, memoryKiB: number, passes: number }} PinLock
 * @typedef {{ kind: "screen-lock", salt: string, credentialId: string }} ScreenLock
 * @typedef {PinLock | ScreenLock} Lock
 */

export const SALT_BYTES = 32;
export const MIN_PIN_LENGTH = 6;
export const MAX_PIN_LENGTH = 256;

/**
 * @param {string} pin as typed
 * @returns {PinKey}
 */
export function pinKey(pin) {
  // Keyboards differ in how they compose an accented letter.
  const normal = pin.normalize("NFC");
  if ([...normal].length > MAX_PIN_LENGTH) {
    throw new VaultError("pin_too_long", `A PIN has at most ${MAX_PIN_LENGTH} characters`);
  }
  return { kind: "pin", isNew: false, pin: normal };
}

/**
 * @param {string} pin as chosen
 * @returns {PinKey}
 */
export function newPinKey(pin) {
  const key = pinKey(pin);
  if ([...key.pin].length < MIN_PIN_LENGTH) {
    throw new VaultError("pin_too_short", `A PIN has at least ${MIN_PIN_LENGTH} characters`);
  }
  return { ...key, isNew: true };
}
