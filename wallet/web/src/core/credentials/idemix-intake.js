import { BlindSignature, KeyProof, Offer, RefusedError } from "../../protocols/idemix/index.js";
import { issuingKeys, notAsPublished } from "./catalogue.js";
import { holderOf, storedFormOf } from "./idemix-holder.js";

/** @import { Json } from "../../support/json.js" */

/** The key proof's share of the time that checking an offer takes. */
const KEY_PROOF_SHARE = 0.9;

/** One Idemix credential on its way into the wallet. */
export class IdemixIntake {
  #issuer;
  #holder;
  #pending;

  /**
   * Checks the offer against the catalogue and the key against its proof, and only then commits to
   * the secret.
   *
   * @param {import("../realm-client.js").RealmClient} issuer
   * @param {import("./catalogue.js").Entry} type
   * @param {Json} offered
   * @param {{ secret: string, now: Date, onProgress: (fraction: number) => void }} setting
   */
  constructor(issuer, type, offered, { secret, now, onProgress }) {
    const offer = Offer.fromJson(offered.get("idemix").text());
    const published = issuingKeys(type.idemix).find(
      (each) => each.key.counter === offer.keyCounter && each.type.id === offer.type.id,
    );
    if (!published) {
      throw notAsPublished(issuer, type.name, "Its Idemix key or type is not a current one");
    }
    const proof = KeyProof.fromJson(offered.get("keyProof").text());
    this.type = type;
    this.#issuer = issuer;
    this.#holder = holderOf(secret);
    this.#pending = this.#checking(() => {
      const proven = proof.check(published.key, (done) => onProgress(KEY_PROOF_SHARE * done));
      return this.#holder.startIssuance(issuer.realm.url, proven, published.type, offer, now);
    });
    this.commitment = this.#pending.commitment.toJson();
    onProgress(1);
  }

  /**
   * Checks the signature.
   *
   * @param {Json} signed
   * @returns {import("../state.js").CredentialEntry}
   */
  finish(signed) {
    const signature = BlindSignature.fromJson(signed.text());
    const credential = this.#checking(() => this.#holder.finishIssuance(this.#pending, signature));
    return {
      type: this.type.id,
      name: this.type.name,
      stack: "idemix",
      layout: credential.type.id,
      state: "VALID",
      expiry: credential.expiry.toISOString(),
      values: Object.fromEntries(credential.values),
      ...storedFormOf(credential),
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
      if (!(error instanceof RefusedError)) {
        throw error;
      }
      // A proof fails for the published key just the same if it was made for another.
      throw error.reason === "NOT_AS_PUBLISHED" || error.reason === "MALFORMED_KEY"
        ? notAsPublished(this.#issuer, this.type.name, error.message)
        : this.#issuer.failure("bad_reply", error.message);
    }
  }
}
