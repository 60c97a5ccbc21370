/** @import { Json } from "../../support/json.js" */
/** @import { IssuerParameters } from "./issuer-parameters.js" */
/** @import { Point } from "./suite.js" */
import { base64url, fromUtf8 } from "../../support/bytes.js";
import { Max } from "./wire.js";

/** What both sides agree that a batch of tokens shall hold: a value for each attribute, and TI. */
export class Content {
  /**
   * @param {Json} json what has the members `A` and `TI`
   * @param {IssuerParameters} key
   */
  constructor(json, key) {
    const n = key.indices.length;
    this.key = key;
    this.attributes = json
      .get("A")
      .items(n, n)
      .map((value, position) => key.readAttribute(position + 1, value));
    this.tokenInformation = json.get("TI").bytes(Max.INFORMATION_BYTES);
    this.expiry = key.specification.expiry(this.tokenInformation);
  }

  write() {
    return {
      TI: base64url(this.tokenInformation),
      A: this.attributes.map(({ value }) => base64url(value)),
    };
  }

  /**
   * The values by name, in the key's order.
   *
   * @throws {FormatError} if one is not text
   */
  texts() {
    const names = this.key.attributeNames;
    return new Map(this.attributes.map(({ value }, at) => [String(names[at]), fromUtf8(value)]));
  }

  /**
   * The point that the issuer signs, blinded, in every token of the batch.
   *
   * @param {Point | undefined} hd the device's public key
   */
  gamma(hd) {
    const { suite, g0 } = this.key;
    const xt = this.key.xt(this.tokenInformation, hd !== undefined);
    return this.attributes.reduce(
      (sum, { index, x }) => sum.add(suite.times(x, suite.generator(index))),
      g0.add(suite.times(xt, suite.gt)).add(hd ?? suite.Point.ZERO),
    );
  }
}
