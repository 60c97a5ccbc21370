import { Accumulator } from "./accumulator.js";
import { Limits } from "./limits.js";
import { Parameters } from "./parameters.js";
import { Query } from "./query.js";
import { parseVersioned, readId, readShortNumber } from "./wire.js";

/** @import { Json } from "../../support/json.js" */
/** @import { Credential } from "./credential.js" */

/**
 * One thing that a verifier wants, met by one credential.
 *
 * @typedef {object} Requirement
 * @property {readonly Query[]} alternatives any one will do; the holder tries them in order
 * @property {boolean} optional whether the holder may meet none
 */

/** What a verifier sends to a wallet. */
export class ProofRequest {
  #sources;

  /** @param {Json} json */
  constructor(json) {
    this.nonce = readShortNumber(json.get("nonce"), Parameters.NONCE);
    /** @type {readonly Requirement[]} one holder must meet them all */
    this.requirements = json.get("requirements").items(Limits.PROOFS).map(readRequirement);
    if (this.requirements.every(({ optional }) => optional)) {
      throw json.get("requirements").mustBe("a list with one that is not optional");
    }
    /** Whether the service will recognise this holder at its next showing. */
    this.wantsPseudonym = json.get("pseudonym").flag();
    this.#sources = json.get("keys").items(Limits.KEYS).map(readSource);
  }

  /** @param {string} text */
  static fromJson(text) {
    return new ProofRequest(parseVersioned(text, "The proof request", Limits.DOCUMENT_WITH_EVENTS));
  }

  /**
   * The recent revocations that it carries for a credential's type and key, if any.
   *
   * @param {Credential} credential
   */
  accumulatorFor(credential) {
    return this.sourceFor(credential)?.accumulator;
  }

  /**
   * The entry by which it accepts that key for that type, if it does.
   *
   * @param {Pick<Credential, "issuer" | "type" | "key">} credential
   */
  sourceFor({ issuer, type, key }) {
    return this.#sources.find(
      (each) => each.issuer === issuer && each.typeId === type.id && each.key === key.fingerprint,
    );
  }
}

/** @param {Json} json */
function readRequirement(json) {
  const queries = json.get("anyOf").items(Limits.ALTERNATIVES, 1);
  return {
    alternatives: queries.map((query) => new Query(query)),
    optional: json.get("optional").flag(),
  };
}

/** @param {Json} json */
function readSource(json) {
  const accumulator = json.optional("accumulator");
  return {
    issuer: json.get("issuer").text(),
    typeId: json.get("type").text(),
    key: readId(json.get("key")),
    accumulator: accumulator && readRecent(accumulator),
  };
}

/**
 * More revocations would cost a wallet time, and fewer would test the age of its witness.
 *
 * @param {Json} json
 */
function readRecent(json) {
  const accumulator = Accumulator.read(json, "e", Limits.RECENT_EVENTS);
  if (!accumulator.hasRecent) {
    throw json.mustBe(`one with the latest ${Limits.RECENT_EVENTS} revocations`);
  }
  return accumulator;
}
