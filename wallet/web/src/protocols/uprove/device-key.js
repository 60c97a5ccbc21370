/** @import { Bytes } from "../../support/bytes.js" */
/** @import { IssuerParameters } from "./issuer-parameters.js" */
/** @import { Point } from "./suite.js" */
import { hkdf } from "../../libraries/hkdf.js";
import { sha256 } from "../../libraries/sha2.js";
import { utf8 } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { P256, secureRandomness } from "./suite.js";
import { Max, MIN_NONCE_BYTES, writePoint, writeScalar } from "./wire.js";

const MIN_SECRET_BYTES = 32;
const SALT = utf8("Latchkey U-Prove device key 1");
const PROOF_LABEL = utf8("Latchkey U-Prove device proof 1");

/**
 * The wallet's secret behind its pseudonyms: the specification's device, in software. Use one for
 * each issuer: two issuers who saw the same one could link their accounts.
 */
export class DeviceKey {
  #xd;

  /** @param {bigint} xd */
  constructor(xd) {
    this.#xd = xd;
    this.hd = P256.times(xd, P256.gd);
  }

  /**
   * The key that every device with this secret has for this issuer.
   *
   * @param {Bytes} walletSecret at least 32 random bytes
   * @param {string} issuer a name that outlives the issuer's keys, such as its realm's URL
   */
  static derive(walletSecret, issuer) {
    if (walletSecret.length < MIN_SECRET_BYTES) {
      throw new RangeError(`A wallet secret must have at least ${MIN_SECRET_BYTES} bytes`);
    }
    const seed = hkdf(sha256, walletSecret, SALT, utf8(issuer), P256.seedLength);
    return new DeviceKey(P256.secretFrom(seed));
  }

  /**
   * Proves to an issuer, who chose the nonce, that the wallet holds this key.
   *
   * @param {IssuerParameters} issuer
   * @param {Bytes} nonce
   */
  prove(issuer, nonce) {
    if (nonce.length < MIN_NONCE_BYTES || nonce.length > Max.NONCE_BYTES) {
      throw new FormatError(`A nonce must have ${MIN_NONCE_BYTES} to ${Max.NONCE_BYTES} bytes`);
    }
    const k = secureRandomness(P256);
    const e = deviceChallenge(issuer, this.hd, P256.times(k, P256.gd), nonce);
    const proof = {
      hd: writePoint(this.hd),
      e: writeScalar(e),
      z: writeScalar(this.respond(k, e)),
    };
    return { toJson: () => JSON.stringify(proof) };
  }

  /** @param {Point} gs */
  pseudonym(gs) {
    return P256.times(this.#xd, gs);
  }

  /**
   * @param {bigint} w random, and used for no other challenge
   * @param {bigint} challenge
   */
  respond(w, challenge) {
    return P256.Zq.create(w - challenge * this.#xd);
  }
}

/**
 * @param {IssuerParameters} issuer
 * @param {Point} hd
 * @param {Point} commitment
 * @param {Bytes} nonce
 */
export function deviceChallenge(issuer, hd, commitment, nonce) {
  const hash = P256.hash().bytes(PROOF_LABEL).bytes(issuer.digest(true));
  return hash.point(hd).point(commitment).bytes(nonce).toScalar();
}
