import { CredentialType } from "./credential-type.js";
import { Metadata } from "./metadata.js";
import { Parameters } from "./parameters.js";
import { checked, parseVersioned, readId, readNumber, readShortNumber } from "./wire.js";

/** The first message of an issuance: what the issuer is willing to sign. */
export class Offer {
  #keyFingerprint;

  /** @param {import("../../support/json.js").Json} json */
  constructor(json) {
    const values = json.get("values");
    const metadata = readNumber(json.get("metadata"));
    this.type = new CredentialType(json.get("type"));
    /** @type {ReadonlyMap<string, string>} by attribute name */
    this.values = new Map(
      this.type.attributes.flatMap(({ name }) => {
        const value = values.optional(name);
        return value ? [[name, value.text()]] : [];
      }),
    );
    this.metadata = checked(json, () => Metadata.ofCredential(metadata));
    /** @type {readonly bigint[]} from the metadata on, with 0 for each that is not stated */
    this.attributes = [metadata, ...checked(json, () => this.type.encode(this.values))];
    this.nonce = readShortNumber(json.get("nonce"), Parameters.NONCE);
    this.#keyFingerprint = readId(json.get("key"));
  }

  /** @param {string} text */
  static fromJson(text) {
    return new Offer(parseVersioned(text, "The offer"));
  }

  /** The counter of the key that will sign. */
  get keyCounter() {
    return this.metadata.keyCounter;
  }

  get expiry() {
    return this.metadata.expiry;
  }

  /** @param {import("./issuer-public-key.js").IssuerPublicKey} key */
  isFor(key) {
    return this.#keyFingerprint === key.fingerprint && key.supports(this.type);
  }
}
