/**
 * What an authenticator says of itself, in the numbers and bit masks of FIDO's registry.
 *
 * @typedef {object} Model
 * @property {string} aaid
 * @property {number} authenticatorVersion
 * @property {number} algorithm
 * @property {number} keyEncoding
 * @property {number} attestationType
 * @property {number} userVerification
 * @property {number} keyProtection
 * @property {number} matcherProtection
 * @property {number} attachmentHint
 * @property {number} tcDisplay
 */

export const ASSERTION_SCHEME = "UAFV1TLV";

/**
 * Latchkey's wallets, as the server's built-in metadata statement describes them.
 *
 * @type {Model}
 */
export const WALLET = {
  aaid: "4C4B#0001",
  authenticatorVersion: 1,
  algorithm: 0x01, // secp256r1_ecdsa_sha256_raw
  keyEncoding: 0x100, // ecc_x962_raw
  attestationType: 0x3e08, // basic_surrogate
  userVerification: 0x04, // passcode_internal
  keyProtection: 0x01, // software
  matcherProtection: 0x01, // software
  attachmentHint: 0x01, // internal
  tcDisplay: 0x01, // any
};
