/** An authority's replies in words. */
import { row, rows } from "../controls.js";
import { h } from "../dom.js";
import { timeIn } from "../formats.js";
import { isKey, say, t } from "../messages.js";

/** @import { Kept, Result } from "../../core/behaviour/replies.js" */
/** @import { IconName } from "../icons.js" */

/** @type {[trait: "keystrokes" | "swipe" | "gait", symbol: IconName][]} */
const TRAITS = [
  ["keystrokes", "keyboard"],
  ["swipe", "device"],
  ["gait", "pulse"],
];

/** @param {Result} result */
export function describeResult({ verdict, reason, enrolled, kept }) {
  // Swipes can be learned from while the typings beside them are judged.
  const outcome = enrolled && verdict === "insufficient" ? "enrolled" : verdict;
  const cause = reason === "no_profile" && typingsMissing(kept) === 0 ? "new_trait" : reason;
  const why = [`why.${outcome}.${cause}`].find(isKey) ?? `why.${outcome}`;
  const isGood = outcome === "enrolled" || outcome === "match";
  return { title: t(`verdict.${outcome}`), why: t(why), isGood };
}

/** @param {Kept} kept */
export function typingsMissing({ traits }) {
  return traits.find(({ trait }) => trait === "keystrokes")?.missing ?? Infinity;
}

/** @param {Kept} kept */
export function keptRows({ traits, verdict }) {
  const profiles = TRAITS.map(([name, symbol]) => {
    const { kept = 0, missing = 0 } = traits.find(({ trait }) => trait === name) ?? {};
    const state = missing > 0 ? "kept.learning" : "kept.ready";
    return row(symbol, t(`trait.${name}`), say(kept > 0 ? state : "kept.none", { kept, missing }));
  });
  const last =
    verdict &&
    row(
      verdict.verdict === "match" ? "check" : "alert",
      t(`verdict.${verdict.verdict}`),
      say("kept.verdictUntil", { time: moment(verdict.until) }),
    );
  return rows(profiles, last);
}

/** @param {string} time in ISO 8601 */
export function moment(time) {
  return h("span", {}, timeIn((Date.parse(time) - Date.now()) / 1000));
}
