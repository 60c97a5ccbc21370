// An issuer decides how many credentials an account gets and how large they are, so each account
// has a share of the wallet, and no issuer can crowd the others out.

import { utf8 } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { listCredential } from "../clear-index.js";

/** @import { AccountEntry, CredentialEntry } from "../state.js" */

const STATE_SHARE = 2 << 20;
const INDEX_SHARE = 128 << 10;

/**
 * Adds credentials in place of the older ones of their types and stacks. If room is short, the
 * names of those that have ended go too.
 *
 * @param {AccountEntry} account
 * @param {CredentialEntry[]} fresh
 * @throws {FormatError} and changes nothing, if they do not fit
 */
export function put(account, fresh) {
  const kept = (account.credentials ?? []).filter(
    (old) => !fresh.some(({ type, stack }) => type === old.type && stack === old.stack),
  );
  const all = [...kept, ...fresh];
  const fitting = [all, all.filter(({ state }) => state === "VALID")].find(fits);
  if (!fitting) {
    throw new FormatError("An account's credentials get at most 2 MiB, and 128 KiB of index");
  }
  account.credentials = fitting;
}

/** @param {CredentialEntry[]} credentials */
function fits(credentials) {
  return (
    sizeOf(credentials) <= STATE_SHARE && sizeOf(credentials.map(listCredential)) <= INDEX_SHARE
  );
}

/** @param {unknown} value */
function sizeOf(value) {
  return utf8(JSON.stringify(value)).length;
}
