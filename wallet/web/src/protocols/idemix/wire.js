// The JSON conventions: numbers in base64, maps by attribute index, and versions.

import { base64, base64url, fromBase64, fromBase64url } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { Json } from "../../support/json.js";
import { Limits } from "./limits.js";
import { bitLength, bytesOf, numberOf } from "./numbers.js";
import { RefusedError } from "./refusal.js";

export const VERSION = 1;

const INDEX = /^(0|[1-9][0-9]?)$/;
const MAX_BASE64 = Math.ceil(Limits.NUMBER / 3) * 4;
const SHA_256_LENGTH = 32;

/**
 * @param {string} text
 * @param {string} name
 * @param {number} maxLength
 */
export function parseVersioned(text, name, maxLength = Limits.DOCUMENT) {
  return requireVersion(Json.parseStrictly(text, name, maxLength));
}

/** @param {Json} json */
export function requireVersion(json) {
  const version = json.get("version").integer();
  if (version !== VERSION) {
    throw new FormatError(
      `${json.name} has version ${version}, and this release reads only ${VERSION}`,
    );
  }
  return json;
}

/**
 * Runs a step that checks values, and blames that part of the input for what it refuses.
 *
 * @template T
 * @param {Json} json
 * @param {() => T} step
 */
export function checked(json, step) {
  try {
    return step();
  } catch (error) {
    throw error instanceof FormatError || error instanceof RefusedError
      ? new FormatError(`${json.name} is not valid: ${error.message}`)
      : error;
  }
}

/** @param {Json} json */
export function readBytes(json) {
  const text = json.text(MAX_BASE64);
  return checked(json, () => fromBase64(text));
}

/**
 * A number in base64. A bare one is read only as long as JSON.parse cannot have rounded it.
 *
 * @param {Json} json
 */
export function readNumber(json) {
  return typeof json.value === "number" ? BigInt(json.integer()) : numberOf(readBytes(json));
}

/**
 * @param {Json} json
 * @param {number} maxBits
 */
export function readShortNumber(json, maxBits) {
  const value = readNumber(json);
  if (bitLength(value) > maxBits) {
    throw json.mustBe(`a number of at most ${maxBits} bits`);
  }
  return value;
}

/**
 * Bytes in base64url, padded or not.
 *
 * @param {Json} json
 * @param {number} length
 */
export function readHash(json, length) {
  const text = json.text(MAX_BASE64).replace(/==?$/, "");
  const bytes = checked(json, () => fromBase64url(text));
  if (bytes.length !== length) {
    throw json.mustBe(`${length} bytes long`);
  }
  return bytes;
}

/**
 * A key's fingerprint or a pseudonym's id.
 *
 * @param {Json} json
 */
export function readId(json) {
  return base64url(readHash(json, SHA_256_LENGTH));
}

/**
 * @template T
 * @param {Json | undefined} json
 * @param {(entry: Json) => T} read
 */
export function readByIndex(json, read) {
  const members = json?.members(Infinity) ?? [];
  if (json && !members.every(([name]) => INDEX.test(name))) {
    throw json.mustBe("keyed by plain indices from 0 to 99");
  }
  return new Map(members.map(([name, entry]) => [Number(name), read(entry)]));
}

/** @param {bigint} value */
export function writeNumber(value) {
  return base64(bytesOf(value));
}

/** @param {Map<number, bigint>} values */
export function writeByIndex(values) {
  return Object.fromEntries(Array.from(values, ([index, value]) => [index, writeNumber(value)]));
}
