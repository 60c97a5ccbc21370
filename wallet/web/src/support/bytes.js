import { FormatError } from "./format-error.js";

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/** @param {number} length */
export function randomBytes(length) {
  return crypto.getRandomValues(new Uint8Array(length));
}

/** @param {ArrayLike<number>[]} parts */
export function concat(...parts) {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/**
 * Looks at every byte, so that the time does not tell where two secrets differ.
 *
 * @param {Uint8Array} one
 * @param {Uint8Array} other
 */
export function equalBytes(one, other) {
  return (
    one.length === other.length &&
    one.reduce((difference, byte, index) => difference | (byte ^ (other[index] ?? 0)), 0) === 0
  );
}

/** @param {string} text */
export function utf8(text) {
  return new TextEncoder().encode(text);
}

/** @param {Uint8Array} bytes */
export function fromUtf8(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new FormatError("The text is not UTF-8");
  }
}

/** @param {Uint8Array} bytes */
export function base64(bytes) {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {Uint8Array} bytes */
export function base64url(bytes) {
  return base64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** @param {string} text padded, and in the one spelling that {@link base64} gives */
export function fromBase64(text) {
  return decode(text, text, base64);
}

/** @param {string} text unpadded, and in the one spelling that {@link base64url} gives */
export function fromBase64url(text) {
  return decode(text, text.replaceAll("-", "+").replaceAll("_", "/"), base64url);
}

/**
 * @param {string} text
 * @param {string} standard the text in the standard alphabet
 * @param {(bytes: Uint8Array) => string} encode
 */
function decode(text, standard, encode) {
  try {
    const bytes = Uint8Array.from(atob(standard), (character) => character.charCodeAt(0));
    if (encode(bytes) === text) {
      return bytes;
    }
  } catch {
    // Refused below, like a second spelling.
  }
  throw new FormatError(`The text is not ${encode.name}`);
}

/**
 * SHA-256 from the platform, which needs no library to be loaded.
 *
 * @param {Bytes} bytes
 */
export async function digest(bytes) {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
}
