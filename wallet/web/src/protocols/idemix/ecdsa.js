// The P-256 signatures on accumulators, and their keys as they stand in key XML.

import { p256 } from "../../libraries/p256.js";
import { equalBytes, fromBase64 } from "../../support/bytes.js";

/** The DER of an X.509 SubjectPublicKeyInfo on P-256, up to its uncompressed point. */
const KEY_INFO = fromBase64("MFkwEwYHKoZIzj0CAQYIKoZIzj0DAQcDQgA=");
const POINT_LENGTH = 65;

/**
 * The point in a public key, if it is one on P-256.
 *
 * @param {string} text a SubjectPublicKeyInfo in base64
 */
export function readSigningKey(text) {
  try {
    const encoded = fromBase64(text);
    const point = encoded.subarray(KEY_INFO.length);
    p256.Point.fromBytes(point).assertValidity();
    const isP256 = equalBytes(encoded.subarray(0, KEY_INFO.length), KEY_INFO);
    return isP256 && point.length === POINT_LENGTH ? point : undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {Uint8Array} point
 * @param {Uint8Array} message
 * @param {Uint8Array} signature in DER
 */
export function verifies(point, message, signature) {
  try {
    return p256.verify(signature, message, point, { format: "der", lowS: false });
  } catch {
    return false;
  }
}
