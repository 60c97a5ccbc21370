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

/**
 * An invitation's handle is enough to enrol a device, and looks like any other until it is opened.
 *
 * @param {Source} source
 * @param {import("../wallet.js").Question["kind"]} [kind] once it is known
 */
export function remember(source, kind) {
  const members = new URLSearchParams("link" in source ? source.link.replace(/^[^#]*#?/, "") : "");
  const isPlain = [...members.keys()].every((name) => HARMLESS.includes(name));
  pending.write(isPlain && kind && kind !== "enrolment" ? source : WITHHELD);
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
