/** Turns whatever went wrong into a sentence that says what to do. */
import { h } from "./dom.js";
import { address, isKey, say } from "./messages.js";
import { safe, shortened } from "./visible-text.js";

/** @import { Key } from "./messages.js" */

/** A realm's own sentence is the only account of these refusals. */
const QUOTED = ["not_allowed", "refused"];
const LONGEST_QUOTE = 300;

/** The user has closed a dialog, which needs no comment. */
export class Cancelled extends Error {}

/** A failure that the screens find themselves, shaped like the wallet's and the vault's. */
export class Problem extends Error {
  /** @param {Key extends infer K ? (K extends `problem.${infer R}` ? R : never) : never} reason */
  constructor(reason) {
    super(reason);
    this.reason = reason;
  }
}

/**
 * @param {unknown} error
 * @returns {string}
 */
export function reasonOf(error) {
  return Object(error).reason ?? "internal";
}

/** @param {unknown} error */
export function explain(error) {
  const reason = reasonOf(error);
  const { params = {}, detail } = Object(error);
  const variant = params.fault ?? ["kept", "earlierSecret"].find((flag) => params[flag]);
  const key = [`problem.${reason}.${variant}`, `problem.${reason}`].find(isKey);
  if (!key || reason === "internal") {
    console.error(error);
  }
  return h(
    "span",
    { "data-reason": reason },
    say(key ?? "problem.internal", { ...params, origin: address(params.origin ?? "") }),
    QUOTED.includes(reason) && detail && quote(detail),
  );
}

/** @param {string} sentence a realm's */
export function quote(sentence) {
  return h("q", { dir: "auto" }, shortened(safe(sentence), LONGEST_QUOTE));
}
