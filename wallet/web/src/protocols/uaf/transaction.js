/** @import { Json } from "../../support/json.js" */
import { base64url, digest, fromUtf8, utf8 } from "../../support/bytes.js";
import { nonEmptyItems, readText } from "./fields.js";

const MAX_CODE_POINTS = 200;
const MAX_BYTES = 4 * MAX_CODE_POINTS;

/**
 * The first form of a transaction that is text. The others are images, which no wallet shows.
 *
 * @param {Json} forms
 */
export function readTextForm(forms) {
  const content = nonEmptyItems(forms)
    .find((form) => readText(form.get("contentType"), 128) === "text/plain")
    ?.get("content");
  if (!content) {
    return undefined;
  }
  const text = fromUtf8(content.bytes(MAX_BYTES, 1));
  if (Array.from(text).length > MAX_CODE_POINTS) {
    throw content.mustBe(`a text of at most ${MAX_CODE_POINTS} characters`);
  }
  return text;
}

/**
 * The transaction that is bound to a text. A short one stands for itself; one that UAF cannot carry
 * is cut, and ends in the hash of the whole. Before UAF 1.2 a transaction is ASCII.
 *
 * @param {string} text
 * @param {{ minor: number }} version
 */
export async function textFormOf(text, version) {
  const carried = version.minor < 2 ? text.replace(/\P{ASCII}/gu, "?") : text;
  const codePoints = Array.from(carried);
  if (carried === text && codePoints.length <= MAX_CODE_POINTS) {
    return text;
  }
  const binding = `... #${base64url(await digest(utf8(text)))}`;
  return codePoints.slice(0, MAX_CODE_POINTS - binding.length).join("") + binding;
}
