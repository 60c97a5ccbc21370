/**
 * Why the wallet could not do something. The params that come with a reason follow its name.
 *
 * - `bad_link`: not one of our links or short codes. `fault` is `foreign` (something else
 *   entirely), `damaged` (cut short or altered) or `insecure` (plain HTTP away from loopback)
 * - `no_account` (`origin`): the wallet has no account there, or no longer the one that was named
 * - `other_account` (`origin`): it has one there, but the request is for another
 * - `ambiguous`: several accounts could approve, and none was named
 * - `no_device`: the account has no such device
 * - `bad_device_name` (`max`): not one line of 1 to `max` characters
 * - `already_enrolled` (`username`, `realmName`): the link belongs on another device
 * - `unsupported` (`origin`): the realm asks for what this wallet cannot do
 * - `no_credentials` (`origin`): the realm issues none
 * - `unreachable` (`origin`), `bad_reply` (`origin`): the realm may still have acted. With `kept`,
 *   it was an enrolment, whose account stays in the wallet as not confirmed
 * - `not_as_published` (`origin`, `name`): the credential of that name could have been traced
 * - `no_secret`: the secret did not arrive from the device that added this one
 * - `locked`: no unlock was given, and the last one has run out
 * - `cannot_load`: a part of the wallet's code could not be fetched
 * - `closed`: the request was closed while the operation ran
 * - `internal`: a fault of the wallet's own
 * - any of the vault's, such as `wrong_pin`. `wallet_damaged` and `wallet_too_new` cover the state too
 * - a {@link Refusal} by the realm (`origin`), whose own sentence is the `detail`. `wrong_secret`
 *   has `earlierSecret` if removing this device and enrolling by invitation would try another
 *
 * @typedef {"bad_link" | "no_account" | "other_account" | "ambiguous" | "no_device"
 *   | "bad_device_name" | "already_enrolled" | "unsupported" | "no_credentials" | "unreachable"
 *   | "bad_reply" | "not_as_published" | "no_secret" | "locked" | "cannot_load" | "closed"
 *   | "internal" | import("../vault/vault-error.js").VaultReason | Refusal} Reason
 * @typedef {typeof REFUSALS[number]} Refusal
 * @typedef {Record<string, string | number | boolean>} Params
 */

export const REFUSALS = /** @type {const} */ ([
  "expired",
  "too_many_attempts",
  "not_accepted",
  "unknown_key",
  "key_blocked",
  "locked_out",
  "account_disabled",
  "not_allowed",
  "wrong_secret",
  "refused",
]);

/** Every failure of the wallet. The page words it from the reason and the params. */
export class WalletError extends Error {
  name = "WalletError";

  /**
   * @param {Reason} reason
   * @param {Params} [params] may hold a realm's words, so show them as text
   * @param {string} [detail] a realm's own sentence, or the check that failed; not translated
   */
  constructor(reason, params = {}, detail = undefined) {
    super(detail ? `${reason}: ${detail}` : reason);
    this.reason = reason;
    this.params = params;
    this.detail = detail;
  }

  /** Whether the realm said no, and so has certainly not acted. */
  get isRefusal() {
    return REFUSALS.some((refusal) => refusal === this.reason);
  }

  /** @param {Params} more */
  with(more) {
    return new WalletError(this.reason, { ...this.params, ...more }, this.detail);
  }
}

/**
 * @param {unknown} error
 * @param {Reason[]} reasons
 * @returns {error is WalletError}
 */
export function failedWith(error, ...reasons) {
  return error instanceof WalletError && reasons.includes(error.reason);
}
