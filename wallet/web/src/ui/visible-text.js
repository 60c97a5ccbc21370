/** Keeps other people's text from disguising itself, by the command line's rules. */

const JOINER = /[\u200c\u200d]/;
const SPACE = /[ \u3000]/;
const NOT_PLAIN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u;
const UNSEEN = /[\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/u;
const LETTER_OR_MARK = /[\p{L}\p{M}]/u;
const SPELLED_WITH_JOINERS = new RegExp(
  "Arab Syrc Nkoo Mong Mymr Khmr Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh"
    .split(" ")
    .map((script) => `\\p{Script=${script}}`)
    .join("|"),
  "u",
);

/**
 * Spells out, as `\uXXXX`, whatever is not plain text on one line: control characters, and marks
 * that hide or reorder text. Joiners stay, since Persian, Indic scripts and emoji need them.
 *
 * @param {string} text
 */
export function safe(text) {
  return Array.from(text, (char) =>
    NOT_PLAIN.test(char) && !JOINER.test(char) ? spelledOut(char) : char,
  ).join("");
}

/**
 * Also spells out what leaves no trace on the screen, with which an issuer could tag a value. A
 * single space between words stays, as does a single joiner in a script that needs it.
 *
 * @param {string} value
 */
export function exact(value) {
  return [...value]
    .map((char, at, all) =>
      isSeen(char) || isSpelling(all[at - 1], char, all[at + 1]) ? char : spelledOut(char),
    )
    .join("");
}

/**
 * @param {string} text
 * @param {number} length the most characters to keep, the ellipsis among them
 */
export function shortened(text, length) {
  const chars = [...text];
  return chars.length <= length ? text : `${chars.slice(0, length - 1).join("")}…`;
}

/** @param {string} char */
function spelledOut(char) {
  return char.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/**
 * @param {string | undefined} before
 * @param {string} char
 * @param {string | undefined} after
 */
function isSpelling(before, char, after) {
  if (SPACE.test(char)) {
    return isSeen(before) && isSeen(after);
  }
  // After a virama, a joiner may also end a word.
  return JOINER.test(char) && joins(before) && (joins(after) || /\p{Mn}/u.test(before ?? ""));
}

function joins(char = "") {
  return isSeen(char) && LETTER_OR_MARK.test(char) && SPELLED_WITH_JOINERS.test(char);
}

function isSeen(char = "") {
  return char !== "" && !NOT_PLAIN.test(char) && !UNSEEN.test(char);
}
