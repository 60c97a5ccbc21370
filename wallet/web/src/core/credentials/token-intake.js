import {
  DeviceKey,
  Holder,
  IssuanceError,
  Offer,
  SignedBatch,
} from "../../protocols/uprove/index.js";
import { equalBytes, fromBase64url } from "../../support/bytes.js";
import { issuingKeys, notAsPublished } from "./catalogue.js";

/** @import { Json } from "../../support/json.js" */

/** What a token holds for an attribute that its user lacks. */
const ABSENT = " ";
const TRACEABLE = ["WRONG_KEY", "UNUSUAL_EXPIRY", "BAD_SIGNATURE"];

/** One batch of U-Prove tokens on its way into the wallet. */
export class TokenIntake {
  #issuer;
  #key;
  #holder;

  /**
   * Finds the offer's key in the catalogue, and proves the device key.
   *
   * @param {import("../realm-client.js").RealmClient} issuer
   * @param {import("./catalogue.js").Entry} type
   * @param {Json} offer
   * @param {string} secret
   */
  constructor(issuer, type, offer, secret) {
    const keyId = offer.get("kid").bytes(Infinity);
    const key = issuingKeys(type.uProve).find((published) => equalBytes(published.keyId, keyId));
    if (!key) {
      throw notAsPublished(issuer, type.name, "Its U-Prove key is not listed as a current one");
    }
    const device = DeviceKey.derive(fromBase64url(secret), issuer.realm.url);
    this.#issuer = issuer;
    this.#key = key;
    this.#holder = new Holder(device);
    this.type = type;
    this.deviceProof = device.prove(key, offer.get("nonce").bytes(Infinity)).toJson();
  }

  /**
   * Checks what the tokens will hold, and blinds them.
   *
   * @param {Json} offer
   * @param {Date} now
   * @param {(fraction: number) => void} onProgress
   */
  blind(offer, now, onProgress) {
    return this.#checking(() =>
      this.#holder.start(Offer.fromJson(offer.text(), this.#key), now.getTime(), onProgress),
    );
  }

  /**
   * Checks the signatures. The tokens of a batch differ only in what nobody can read.
   *
   * @param {ReturnType<TokenIntake["blind"]>} started
   * @param {Json} signed
   * @param {(fraction: number) => void} onProgress
   * @returns {import("../state.js").CredentialEntry}
   */
  finish({ session }, signed, onProgress) {
    const tokens = this.#checking(() =>
      this.#holder.finish(session, SignedBatch.fromJson(signed.text(), this.#key), onProgress),
    );
    const [sample] = tokens;
    if (!sample) {
      throw signed.mustBe("at least one token");
    }
    return {
      type: this.type.id,
      name: this.type.name,
      stack: "u-prove",
      layout: this.type.id,
      state: "VALID",
      expiry: new Date(sample.expiry).toISOString(),
      values: Object.fromEntries([...sample.attributes].filter(([, value]) => value !== ABSENT)),
      items: tokens.map((token) => token.toJson()),
    };
  }

  /**
   * @template T
   * @param {() => T} work
   */
  #checking(work) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof IssuanceError)) {
        throw error;
      }
      throw TRACEABLE.includes(error.reason)
        ? notAsPublished(this.#issuer, this.type.name, error.message)
        : this.#issuer.failure("bad_reply", error.message);
    }
  }
}
