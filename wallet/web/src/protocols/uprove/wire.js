// Values as the JSON framework writes them. Whatever is read is checked for size and range.

/** @import { Point, Suite } from "./suite.js" */
import { bytesToNumberBE, numberToVarBytesBE } from "../../libraries/big-endian.js";
import { base64url } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { Json } from "../../support/json.js";

export const STORED_VERSION = 1;

/** Sizes past which input is refused before any arithmetic. */
export const Max = {
  DOCUMENT_LENGTH: 256 * 1024,
  NAME_LENGTH: 64,
  ATTRIBUTES: 50,
  BATCH: 20,
  ATTRIBUTE_BYTES: 1024,
  KEY_ID_BYTES: 128,
  SPECIFICATION_BYTES: 16 * 1024,
  INFORMATION_BYTES: 1024,
  NONCE_BYTES: 64,
};
export const MIN_NONCE_BYTES = 16;

/**
 * @param {string} text
 * @param {string} name
 */
export function parse(text, name) {
  return Json.parseStrictly(text, name, Max.DOCUMENT_LENGTH);
}

/**
 * @param {string} text
 * @param {string} name
 */
export function parseStored(text, name) {
  const json = parse(text, name);
  if (json.get("version").integer(1) !== STORED_VERSION) {
    throw new FormatError(`${name}.version is newer than this release can read`);
  }
  return json;
}

/**
 * Refuses what two JSON writers might spell differently, or UTF-8 cannot hold.
 *
 * @param {Json} json
 */
export function readName(json, maxLength = Max.NAME_LENGTH) {
  const name = json.text(maxLength);
  if (!/^[^\p{Cc}\p{Cs}]+$/u.test(name)) {
    throw json.mustBe("one line of text");
  }
  return name;
}

/**
 * A scalar is never reduced: that would give one value many spellings.
 *
 * @param {Json} json
 * @param {Suite} suite
 */
export function readScalar(json, { Zq }) {
  const value = bytesToNumberBE(json.bytes(Zq.BYTES, 1));
  if (value >= Zq.ORDER) {
    throw json.mustBe("less than the group's order");
  }
  return value;
}

/**
 * Only the uncompressed form has this length. It cannot spell infinity, and with cofactor 1 the
 * curve is the group.
 *
 * @param {Json} json
 * @param {Suite} suite
 */
export function readPoint(json, suite) {
  const length = 1 + 2 * suite.Point.Fp.BYTES;
  const encoded = json.bytes(length, length);
  try {
    return suite.Point.fromBytes(encoded);
  } catch {
    throw json.mustBe("an uncompressed point on the curve");
  }
}

/** @param {bigint} scalar */
export function writeScalar(scalar) {
  return base64url(numberToVarBytesBE(scalar));
}

/** @param {Point} point */
export function writePoint(point) {
  return base64url(point.toBytes(false));
}
