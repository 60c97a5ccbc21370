import { ClSignature } from "./cl-signature.js";
import { CredentialType, METADATA } from "./credential-type.js";
import { disclosureProver } from "./disclosure-proof.js";
import { readUrl } from "./domain.js";
import { IssuerPublicKey } from "./issuer-public-key.js";
import { Limits } from "./limits.js";
import { Metadata } from "./metadata.js";
import { entryAt, idOf } from "./numbers.js";
import { UNWATCHED } from "./progress.js";
import { demand } from "./refusal.js";
import { checked, parseVersioned, readId, readNumber, VERSION, writeNumber } from "./wire.js";
import { Witness } from "./witness.js";

/** @import { Accumulator } from "./accumulator.js" */

/**
 * @typedef {object} Contents
 * @property {string} issuer the issuer's URL
 * @property {IssuerPublicKey} key
 * @property {CredentialType} type
 * @property {string} pin of the secret that was signed
 * @property {ClSignature} signature
 * @property {readonly bigint[]} attributes from the metadata on
 * @property {Witness | undefined} witness
 */

/**
 * Signed attributes, as a wallet stores them. It does not hold the wallet's secret and cannot be
 * shown without it, but it is personal data.
 */
export class Credential {
  #contents;

  /** @param {Contents} contents */
  constructor(contents) {
    const { key, type, attributes, witness } = contents;
    const numbers = new Map(attributes.map((number, at) => [METADATA + at, number]));
    const revocationIndex = type.revocationIndex ?? -1;
    demand(
      key.supports(type) &&
        attributes.length === type.lastIndex &&
        numbers.get(revocationIndex) === witness?.prime,
      "BAD_ATTRIBUTE",
      "The attributes do not fit the type, the key or the witness",
    );
    numbers.delete(revocationIndex);
    this.#contents = contents;
    /** A name for the wallet's own use, which updates do not change. The issuer would know it. */
    this.id = idOf(contents.signature.a);
    this.issuer = contents.issuer;
    this.key = key;
    this.type = type;
    this.pin = contents.pin;
    this.metadata = Metadata.ofCredential(entryAt(numbers, METADATA));
    /** @type {ReadonlyMap<string, string>} by attribute name, in the type's order */
    this.values = type.decode(numbers);
  }

  /** @param {string} text */
  static fromJson(text) {
    const json = parseVersioned(text, "The credential", 2 * Limits.DOCUMENT);
    const witness = json.optional("witness");
    const contents = {
      issuer: readUrl(json.get("issuer")),
      key: IssuerPublicKey.fromXml(json.get("key").text()),
      type: new CredentialType(json.get("type")),
      pin: readId(json.get("pin")),
      signature: ClSignature.read(json.get("signature")),
      attributes: json.get("attributes").items(Limits.BASES).map(readNumber),
      witness: witness && Witness.read(witness),
    };
    return checked(json, () => new Credential(contents));
  }

  toJson() {
    const { issuer, key, pin, type, signature, attributes, witness } = this.#contents;
    return JSON.stringify({
      version: VERSION,
      issuer,
      key: key.toXml(),
      pin,
      type: type.toNode(),
      signature: signature.toNode(),
      attributes: attributes.map(writeNumber),
      witness: witness?.toNode(),
    });
  }

  get expiry() {
    return this.metadata.expiry;
  }

  /** The index of the accumulator that its witness is for, if it is revocable. */
  get witnessIndex() {
    return this.#contents.witness?.accumulator.index;
  }

  /**
   * This credential after the revocations in an update, to store in its place. An update that is no
   * newer changes nothing, and neither does any for a type that is not revocable.
   *
   * @param {Accumulator} update
   * @returns {Credential}
   * @throws {import("./refusal.js").RefusedError} `REVOKED`, which is final; `MISSING_UPDATES` if
   *   the update does not reach back far enough; `WRONG_ACCUMULATOR` if it is another key's or type's
   */
  updatedTo(update, progress = UNWATCHED) {
    const witness = this.#contents.witness?.updatedTo(update, this.key, progress);
    return witness === this.#contents.witness
      ? this
      : new Credential({ ...this.#contents, witness });
  }

  /**
   * Refuses as {@link updatedTo} would, but leaves out the arithmetic.
   *
   * @param {Accumulator} update
   */
  checkCanFollow(update) {
    this.#contents.witness?.missedIn(update, this.key);
  }

  /**
   * The witness for exactly the verifier's accumulator, if the type is revocable.
   *
   * @param {Accumulator | undefined} target one that the credential has been updated to
   */
  witnessAt(target) {
    const { witness } = this.#contents;
    demand(
      (target === undefined) === (witness === undefined),
      "WRONG_ACCUMULATOR",
      "The request must have an accumulator for a revocable type, and for no other",
    );
    return target && witness?.backAt(target, this.key);
  }

  /**
   * @param {import("./query.js").Query} query
   * @param {Witness | undefined} witness what {@link witnessAt} gave
   */
  prover(query, witness) {
    const { key, signature, attributes } = this.#contents;
    const index = this.type.revocationIndex;
    return disclosureProver({
      key,
      signature,
      attributes,
      disclosed: query.disclosedIndices(this.type.lastIndex),
      ranges: query.ranges(),
      unrevoked: witness && index ? { index, witness } : undefined,
    });
  }
}
