// Readers for a behaviour authority's replies. Each throws a FormatError.

import { flag, oneOf, shortName, time } from "../fields.js";

/**
 * @typedef {import("../../support/json.js").Json} Json
 * @typedef {typeof VERDICTS[number]} Verdict
 *
 * @typedef {object} Terms
 * @property {string} phrase for a user who has not opted in
 * @property {number} typingsToEnrol
 * @property {number} typingsToCheck
 *
 * @typedef {object} Kept what the authority keeps about an account
 * @property {boolean} optedIn
 * @property {string} phrase this user's own
 * @property {string} [since]
 * @property {{ trait: string, kept: number, missing: number }[]} traits ready with none missing
 * @property {{ verdict: Verdict, at: string, until: string }} [verdict] this device's, while fresh
 * @property {string} [erasesAt] when an erasure that was asked for will happen
 *
 * @typedef {object} Result
 * @property {Verdict} verdict
 * @property {string} [reason] why the records were insufficient; later servers may have new ones
 * @property {boolean} enrolled they went to build the profile, and were not judged
 * @property {Kept} kept
 */

const VERDICTS = /** @type {const} */ (["match", "mismatch", "insufficient"]);
const PHRASE = /^[a-z][a-z ]{6,38}[a-z]$/;
const MAX_TYPINGS = 1000;
const MAX_TRAITS = 32;

/**
 * @param {Json} json
 * @returns {Terms}
 */
export function readTerms(json) {
  return {
    phrase: phraseIn(json),
    typingsToEnrol: json.get("typingsToEnrol").integer(1, MAX_TYPINGS),
    typingsToCheck: json.get("typingsToCheck").integer(1, MAX_TYPINGS),
  };
}

/** @param {Json} request a hand-off */
export function readTyping(request) {
  return { phrase: phraseIn(request), times: request.get("typings").integer(1, MAX_TYPINGS) };
}

/**
 * @param {Json} json
 * @returns {Kept}
 */
export function readKept(json) {
  const [since, erasesAt, last] = ["since", "erasesAt", "verdict"].map((one) => json.optional(one));
  return {
    optedIn: flag(json, "optedIn"),
    phrase: phraseIn(json),
    since: since && time(since),
    traits: json.get("traits").items(MAX_TRAITS).map(readTrait),
    verdict: last && {
      verdict: oneOf(last.get("verdict"), VERDICTS),
      at: time(last.get("at")),
      until: time(last.get("until")),
    },
    erasesAt: erasesAt && time(erasesAt),
  };
}

/**
 * @param {Json} json
 * @returns {Result}
 */
export function readResult(json) {
  const reason = json.optional("reason");
  return {
    verdict: oneOf(json.get("verdict"), VERDICTS),
    reason: reason && shortName(reason),
    enrolled: flag(json, "enrolled"),
    kept: readKept(json.get("kept")),
  };
}

/** @param {Json} json */
function readTrait(json) {
  return {
    trait: shortName(json.get("trait")),
    kept: json.get("kept").integer(),
    missing: json.get("missing").integer(),
  };
}

/** @param {Json} holder */
function phraseIn(holder) {
  const phrase = holder.get("phrase");
  if (!PHRASE.test(phrase.text())) {
    throw phrase.mustBe("8 to 40 small letters and spaces");
  }
  return phrase.text();
}
