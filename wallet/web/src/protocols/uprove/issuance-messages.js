/** @import { Json } from "../../support/json.js" */
/** @import { IssuerParameters } from "./issuer-parameters.js" */
import { equalBytes } from "../../support/bytes.js";
import { Content } from "./content.js";
import { Max, parse, readPoint, readScalar, writeScalar } from "./wire.js";

/** Message 1, to the holder: what the tokens will hold, and the issuer's commitments. */
export class Offer {
  /**
   * @param {Json} json
   * @param {IssuerParameters} key
   */
  constructor(json, key) {
    if (!equalBytes(json.get("kid").bytes(Max.KEY_ID_BYTES, 1), key.keyId)) {
      throw json.get("kid").mustBe("that of the published key");
    }
    const sA = json.get("sA").items(Max.BATCH, 1);
    const sB = json.get("sB").items(sA.length, sA.length);
    this.content = new Content(json, key);
    this.sigmaZ = readPoint(json.get("sZ"), key.suite);
    /** One for each token. */
    this.commitments = sA.map((sigmaA, position) => ({
      sigmaA: readPoint(sigmaA, key.suite),
      sigmaB: readPoint(/** @type {Json} */ (sB[position]), key.suite),
    }));
  }

  /**
   * @param {string} text
   * @param {IssuerParameters} published as the issuer shows it to everyone, not as sent to this holder
   */
  static fromJson(text, published) {
    return new Offer(parse(text, "offer"), published);
  }
}

/** Message 2, to the issuer: a blinded challenge for each token. */
export class BlindedBatch {
  /** @param {bigint[]} sigmaC */
  constructor(sigmaC) {
    this.sigmaC = sigmaC;
  }

  toJson() {
    return JSON.stringify({ sC: this.sigmaC.map(writeScalar) });
  }
}

/** Message 3, to the holder: the issuer's response for each token. */
export class SignedBatch {
  /** @param {bigint[]} sigmaR */
  constructor(sigmaR) {
    this.sigmaR = sigmaR;
  }

  /**
   * @param {string} text
   * @param {IssuerParameters} key
   */
  static fromJson(text, key) {
    const sR = parse(text, "signed batch").get("sR").items(Max.BATCH, 1);
    return new SignedBatch(sR.map((value) => readScalar(value, key.suite)));
  }
}
