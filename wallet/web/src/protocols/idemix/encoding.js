// Turns attribute values into the numbers that are signed, and back. Each value has one form.

import { fromUtf8, utf8 } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { Limits } from "./limits.js";
import { bytesOf, numberOf } from "./numbers.js";
import { demand } from "./refusal.js";

/** @typedef {keyof typeof KINDS} Kind */
/** @typedef {{name: string, kind: Kind, optional: boolean}} Attribute */

/**
 * Each function gives `undefined` for what is not of its kind.
 *
 * @typedef {object} Codec
 * @property {string} form
 * @property {(value: string) => bigint | undefined} [encode] only where the issuer states a value
 * @property {(number: bigint) => string | undefined} [decode]
 */

const BASE_62 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const MAX_NUMBER = 2n ** 63n - 1n;

/** @type {Record<"text" | "number" | "date" | "random" | "revocation", Codec>} */
export const KINDS = {
  text: {
    form: `Unicode text of at most ${Limits.TEXT} bytes, not begun by NUL`,
    encode: encodeText,
    decode: decodeText,
  },
  number: {
    form: `a whole number from 0 to ${MAX_NUMBER}`,
    encode: encodeNumber,
    decode: (number) => (number <= MAX_NUMBER ? String(number) : undefined),
  },
  date: { form: "a date such as 1969-07-20", encode: encodeDate, decode: decodeDate },
  random: { form: "without a value", decode: base62 },
  revocation: { form: "without a value" },
};

/**
 * @param {Attribute} attribute
 * @param {string} value
 */
export function encode({ name, kind }, value) {
  const number = KINDS[kind].encode?.(value);
  if (number === undefined) {
    throw new FormatError(`${name} must be ${KINDS[kind].form}`);
  }
  return number;
}

/**
 * @param {Attribute} attribute
 * @param {bigint} number
 * @returns {string | undefined} nothing for an optional attribute that is absent
 */
export function decode({ name, kind, optional }, number) {
  if (optional && number === 0n) {
    return undefined;
  }
  const value = KINDS[kind].decode?.(number);
  demand(value !== undefined, "BAD_ATTRIBUTE", `${name} is not of its kind`);
  return value;
}

/**
 * Whether UTF-8 can carry it, which half of a surrogate pair rules out.
 *
 * @param {string} text
 */
export function isUnicode(text) {
  return !/\p{Surrogate}/u.test(text);
}

/**
 * The lowest bit tells text, even empty text, from absence.
 *
 * @param {string} text
 */
function encodeText(text) {
  const bytes = utf8(text);
  const survives = !text.startsWith("\0") && isUnicode(text);
  return survives && bytes.length <= Limits.TEXT ? 2n * numberOf(bytes) + 1n : undefined;
}

/**
 * Strict, because the hash of a long value verifies in its place, and must not pass for text.
 *
 * @param {bigint} number
 */
function decodeText(number) {
  try {
    return number % 2n === 1n ? fromUtf8(bytesOf(number / 2n)) : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} text */
function encodeNumber(text) {
  const isPlain = /^(0|[1-9][0-9]{0,18})$/.test(text);
  return isPlain && BigInt(text) <= MAX_NUMBER ? BigInt(text) : undefined;
}

/**
 * The digits YYYYMMDD, which keep the order of dates and are never negative.
 *
 * @param {string} text
 */
function encodeDate(text) {
  // Date takes 30 February for a day in March, so the day must come back as it went in.
  const exists = /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
  return exists ? BigInt(text.replaceAll("-", "")) : undefined;
}

/** @param {bigint} number */
function decodeDate(number) {
  const digits = String(number).padStart(8, "0");
  const date = `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
  return encodeDate(date) === undefined ? undefined : date;
}

/** @param {bigint} number */
function base62(number) {
  let digits = "";
  do {
    digits = BASE_62.charAt(Number(number % 62n)) + digits;
    number /= 62n;
  } while (number > 0n);
  return digits;
}
