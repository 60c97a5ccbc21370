// The assertion scheme UAFV1TLV: elements of a tag, a length and a value. Integers are little-endian.

/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Model } from "./model.js" */
import { concat, utf8 } from "../../support/bytes.js";

/**
 * @typedef {object} Signed What every assertion signs.
 * @property {Model} model
 * @property {Bytes} keyId
 * @property {Bytes} finalChallengeHash
 * @property {number} signCounter
 */

export const Tag = {
  REG_ASSERTION: 0x3e01,
  AUTH_ASSERTION: 0x3e02,
  KRD: 0x3e03,
  SIGNED_DATA: 0x3e04,
  SIGNATURE: 0x2e06,
  ATTESTATION_BASIC_SURROGATE: 0x3e08,
  KEYID: 0x2e09,
  FINAL_CHALLENGE_HASH: 0x2e0a,
  AAID: 0x2e0b,
  PUB_KEY: 0x2e0c,
  COUNTERS: 0x2e0d,
  ASSERTION_INFO: 0x2e0e,
  AUTHENTICATOR_NONCE: 0x2e0f,
  TRANSACTION_CONTENT_HASH: 0x2e10,
};

const USER_VERIFIED = 1;
const TRANSACTION_CONFIRMED = 2;

/** @param {Signed & { regCounter: number, publicKey: Bytes }} fields */
export function keyRegistrationData(fields) {
  const { model } = fields;
  return element(
    Tag.KRD,
    element(Tag.AAID, utf8(model.aaid)),
    element(Tag.ASSERTION_INFO, info(model, USER_VERIFIED), integer(model.keyEncoding, 2)),
    element(Tag.FINAL_CHALLENGE_HASH, fields.finalChallengeHash),
    element(Tag.KEYID, fields.keyId),
    element(Tag.COUNTERS, integer(fields.signCounter, 4), integer(fields.regCounter, 4)),
    element(Tag.PUB_KEY, fields.publicKey),
  );
}

/** @param {Signed & { nonce: Bytes, transactionHash: Bytes }} fields an empty hash if there is none */
export function signedData(fields) {
  const mode = fields.transactionHash.length > 0 ? TRANSACTION_CONFIRMED : USER_VERIFIED;
  return element(
    Tag.SIGNED_DATA,
    element(Tag.AAID, utf8(fields.model.aaid)),
    element(Tag.ASSERTION_INFO, info(fields.model, mode)),
    element(Tag.AUTHENTICATOR_NONCE, fields.nonce),
    element(Tag.FINAL_CHALLENGE_HASH, fields.finalChallengeHash),
    element(Tag.TRANSACTION_CONTENT_HASH, fields.transactionHash),
    element(Tag.KEYID, fields.keyId),
    element(Tag.COUNTERS, integer(fields.signCounter, 4)),
  );
}

/**
 * @param {Bytes} data from {@link keyRegistrationData}
 * @param {Bytes} signature by the new key itself
 */
export function registrationAssertion(data, signature) {
  const attestation = element(Tag.ATTESTATION_BASIC_SURROGATE, element(Tag.SIGNATURE, signature));
  return element(Tag.REG_ASSERTION, data, attestation);
}

/**
 * @param {Bytes} data from {@link signedData}
 * @param {Bytes} signature
 */
export function authenticationAssertion(data, signature) {
  return element(Tag.AUTH_ASSERTION, data, element(Tag.SIGNATURE, signature));
}

/**
 * @param {Model} model
 * @param {number} mode
 */
function info(model, mode) {
  return concat(integer(model.authenticatorVersion, 2), [mode], integer(model.algorithm, 2));
}

/**
 * @param {number} tag
 * @param {Bytes[]} parts
 */
function element(tag, ...parts) {
  const value = concat(...parts);
  return concat(integer(tag, 2), integer(value.length, 2), value);
}

/**
 * @param {number} value
 * @param {number} length in bytes
 */
function integer(value, length) {
  if (!Number.isInteger(value) || value < 0 || value >= 256 ** length) {
    throw new RangeError(`${value} is no unsigned integer of ${length} bytes`);
  }
  return Uint8Array.from({ length }, (_, index) => value >>> (8 * index));
}
