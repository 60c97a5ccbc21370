/**
 * @typedef {"wrong_pin"
 *   | "pin_too_short"
 *   | "pin_too_long"
 *   | "wrong_passkey"
 *   | "screen_lock_cancelled"
 *   | "screen_lock_unsupported"
 *   | "screen_lock_failed"
 *   | "lock_changed"
 *   | "wallet_missing"
 *   | "wallet_damaged"
 *   | "wallet_too_new"
 *   | "wallet_busy"
 *   | "storage_full"
 *   | "storage_unavailable"
 *   | "out_of_memory"
 *   | "insecure_origin"} VaultReason
 */

/** Why the wallet could not be opened or saved. What was stored before is as it was. */
export class VaultError extends Error {
  name = "VaultError";

  /**
   * @param {VaultReason} reason picks the sentence that the user reads
   * @param {string} message for developers
   * @param {unknown} [cause]
   */
  constructor(reason, message, cause) {
    super(message, { cause });
    this.reason = reason;
  }
}
