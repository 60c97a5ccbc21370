/** Where a request comes from, and how it outlasts a reload once it has left the address. */
import { open, openCode } from "../wallet.js";
import { note } from "./notes.js";
import { Problem } from "./problems.js";

/**
 * @typedef {{ link: string, isFromThisDevice?: boolean } | { realmUrl: string, code: string }} Source
 */

/** Any other member of a link may be a secret, as the key to a parcel is. */
const HARMLESS = ["realm", "request", "here"];
const WITHHELD = "withheld";
const pending = note("sessionStorage", "request");

/** @param {Source} source */
export function openSource(source) {
  return "link" in source ? open(source.link) : openCode(source.realmUrl, source.code);
}

/** @param {Source} source */
export function remember(source) {
  const members = new URLSearchParams("link" in source ? source.link.replace(/^[^#]*#?/, "") : "");
  pending.write([...members.keys()].every((name) => HARMLESS.includes(name)) ? source : WITHHELD);
}

export function forgetSource() {
  pending.write(undefined);
}

/** The request that this tab was showing before it was reloaded. */
export function recall() {
  const source = pending.read();
  if (source === WITHHELD) {
    throw new Problem("link_not_kept");
  }
  return /** @type {Source | undefined} */ (source);
}
