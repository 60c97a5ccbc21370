// The life of the credentials in the state.

/**
 * @typedef {import("./state.js").AccountEntry} AccountEntry
 * @typedef {import("./state.js").CredentialEntry} CredentialEntry
 */

/**
 * @param {import("./state.js").ClearCredential} credential
 * @param {Date} now
 */
export function isOverdue({ state, expiry }, now) {
  return state === "VALID" && now.getTime() >= Date.parse(expiry);
}

/**
 * @param {AccountEntry[]} accounts
 * @param {Date} now
 */
export function endOverdue(accounts, now) {
  accounts
    .flatMap((account) => account.credentials ?? [])
    .filter((credential) => isOverdue(credential, now))
    .forEach((credential) => end(credential, "EXPIRED"));
}

/**
 * One that cannot be shown keeps only its name and its expiry.
 *
 * @param {CredentialEntry} credential
 * @param {CredentialEntry["state"]} state
 */
export function end(credential, state) {
  Object.assign(credential, { state, values: {}, items: [] });
  delete credential.witness;
}

/**
 * The day in UTC, such as 2027-01-14.
 *
 * @param {Date} time
 */
export function dayOf(time) {
  return time.toISOString().slice(0, 10);
}

/**
 * Once a day. How many tokens are left must never count: the issuer would learn from the call
 * that, and about when, they were shown.
 *
 * @param {AccountEntry} account
 * @param {Date} now
 */
export function isRefillDue({ credentials, refilled }, now) {
  return !!credentials?.length && refilled !== dayOf(now);
}
