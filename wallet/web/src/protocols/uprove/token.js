/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Json } from "../../support/json.js" */
/** @import { IssuerParameters } from "./issuer-parameters.js" */
/** @import { Point, Suite } from "./suite.js" */
import { base64url } from "../../support/bytes.js";
import { Max, readPoint, readScalar, writePoint, writeScalar } from "./wire.js";

/**
 * @typedef {object} Token The part of a token that a verifier receives.
 * @property {Bytes} keyId
 * @property {Point} h
 * @property {Bytes} tokenInformation
 * @property {Bytes} proverInformation
 * @property {Point} sigmaZ with `sigmaC` and `sigmaR`, the issuer's signature, unblinded
 * @property {bigint} sigmaC
 * @property {bigint} sigmaR
 * @property {boolean} deviceProtected
 */

/**
 * @param {Json} json
 * @param {Suite} suite
 * @returns {Token}
 */
export function readToken(json, suite) {
  return {
    keyId: json.get("UIDP").bytes(Max.KEY_ID_BYTES, 1),
    h: readPoint(json.get("h"), suite),
    tokenInformation: json.get("TI").bytes(Max.INFORMATION_BYTES),
    proverInformation: json.get("PI").bytes(Max.INFORMATION_BYTES),
    sigmaZ: readPoint(json.get("sZp"), suite),
    sigmaC: readScalar(json.get("sCp"), suite),
    sigmaR: readScalar(json.get("sRp"), suite),
    deviceProtected: json.optional("d")?.flag() ?? false,
  };
}

/** @param {Token} token */
export function writeToken(token) {
  return {
    UIDP: base64url(token.keyId),
    h: writePoint(token.h),
    TI: base64url(token.tokenInformation),
    PI: base64url(token.proverInformation),
    sZp: writePoint(token.sigmaZ),
    sCp: writeScalar(token.sigmaC),
    sRp: writeScalar(token.sigmaR),
    ...(token.deviceProtected && { d: true }),
  };
}

/**
 * The identifier `UIDT`, which the issuer never sees.
 *
 * @param {Suite} suite
 * @param {Token} token
 */
export function tokenId(suite, { h, sigmaZ, sigmaC, sigmaR }) {
  return suite.hash().point(h).point(sigmaZ).scalar(sigmaC).scalar(sigmaR).toDigest();
}

/**
 * @param {Suite} suite
 * @param {Pick<Token, "h" | "proverInformation" | "sigmaZ">} token
 * @param {Point} sigmaA
 * @param {Point} sigmaB
 */
export function signatureChallenge(suite, { h, proverInformation, sigmaZ }, sigmaA, sigmaB) {
  const hash = suite.hash().point(h).bytes(proverInformation);
  return hash.point(sigmaZ).point(sigmaA).point(sigmaB).toScalar();
}

/**
 * The verifier's own check. Until the token is shown, its scalars are secret from the issuer.
 *
 * @param {IssuerParameters} key
 * @param {Token} token
 */
export function isSigned({ suite, g0 }, token) {
  const { h, sigmaZ, sigmaC, sigmaR } = token;
  const sigmaA = suite.times(sigmaR, suite.g).subtract(suite.times(sigmaC, g0));
  const sigmaB = suite.times(sigmaR, h).subtract(suite.times(sigmaC, sigmaZ));
  return !h.is0() && sigmaC === signatureChallenge(suite, token, sigmaA, sigmaB);
}
