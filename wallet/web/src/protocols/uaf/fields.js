/** @import { Json } from "../../support/json.js" */

export const MIN_KEY_ID_BYTES = 32;
export const MAX_KEY_ID_BYTES = 2048;
export const MAX_UNSIGNED_32 = 0xffff_ffff;

const MAX_ITEMS = 4096;

/**
 * UAF counts a text's length in code points.
 *
 * @param {Json} json
 * @param {number} max
 */
export function readText(json, max, min = 1) {
  const text = json.text();
  const length = Array.from(text).length;
  if (length < min || length > max) {
    throw json.mustBe(`${min} to ${max} characters long`);
  }
  return text;
}

/** @param {Json} json */
export function readAaid(json) {
  if (!/^[\da-f]{4}#[\da-f]{4}$/i.test(json.text())) {
    throw json.mustBe("an AAID, such as 12AB#34CD");
  }
  return json.text().toUpperCase();
}

/** @param {Json} json */
export function nonEmptyItems(json) {
  return json.items(MAX_ITEMS, 1);
}

/** @param {Json | undefined} json a list that may be absent or empty */
export function optionalItems(json) {
  return json?.items(MAX_ITEMS) ?? [];
}

/** @param {Json} owner what may have the member `exts` */
export function readExtensions(owner) {
  return optionalItems(owner.optional("exts")).map((extension) => ({
    id: readText(extension.get("id"), 32),
    data: extension.get("data").text(),
    fail_if_unknown: extension.get("fail_if_unknown").flag(),
  }));
}
