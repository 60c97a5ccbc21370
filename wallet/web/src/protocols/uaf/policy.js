/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Json } from "../../support/json.js" */
/** @import { Model } from "./model.js" */
import { base64url } from "../../support/bytes.js";
import {
  MAX_KEY_ID_BYTES,
  MAX_UNSIGNED_32,
  nonEmptyItems,
  optionalItems,
  readAaid,
  readExtensions,
  readText,
} from "./fields.js";
import { ASSERTION_SCHEME } from "./model.js";

/** @typedef {Model & { keyIds: string[] }} Candidate */
/** @typedef {(candidate: Candidate) => boolean} Criterion */

const ALL_METHODS = 0x400;

/** @type {Record<string, (member: Json) => Criterion>} */
const MEMBERS = {
  aaid: anyOf(readAaid, ({ aaid }) => [aaid]),
  vendorID: anyOf(
    (id) => readText(id, 4, 4).toUpperCase(),
    ({ aaid }) => [aaid.slice(0, 4)],
  ),
  keyIDs: anyOf(
    (id) => base64url(id.bytes(MAX_KEY_ID_BYTES, 1)),
    ({ keyIds }) => keyIds,
  ),
  authenticationAlgorithms: anyOf(readNumber, ({ algorithm }) => [algorithm]),
  assertionSchemes: anyOf(
    (scheme) => scheme.text(),
    () => [ASSERTION_SCHEME],
  ),
  attestationTypes: anyOf(readNumber, ({ attestationType }) => [attestationType]),
  // Several methods are alternatives, unless the flag for all of them is set.
  userVerification: threshold(
    (wanted, { userVerification: own }) =>
      wanted === own || (((wanted | own) & ALL_METHODS) === 0 && (wanted & own) !== 0),
  ),
  keyProtection: anyFlag("keyProtection"),
  matcherProtection: anyFlag("matcherProtection"),
  attachmentHint: anyFlag("attachmentHint"),
  tcDisplay: anyFlag("tcDisplay"),
  authenticatorVersion: threshold((wanted, own) => wanted <= own.authenticatorVersion),
};

/** Which authenticators may answer a request. */
export class Policy {
  /** @param {Json} json */
  constructor(json) {
    this.accepted = nonEmptyItems(json.get("accepted")).map((set) =>
      nonEmptyItems(set).map(readCriteria),
    );
    this.disallowed = optionalItems(json.optional("disallowed")).map(readCriteria);
  }

  /**
   * Whether one authenticator is enough, and may be this one.
   *
   * @param {Model} model
   * @param {Bytes[]} keyIds the keys that it holds
   */
  isMetBy(model, keyIds) {
    const candidate = { ...model, keyIds: keyIds.map(base64url) };
    const matches = (/** @type {Criterion} */ criteria) => criteria(candidate);
    return (
      !this.disallowed.some(matches) &&
      this.accepted.some((set) => set.length === 1 && set.every(matches))
    );
  }
}

/**
 * @param {Json} json
 * @returns {Criterion}
 */
function readCriteria(json) {
  const understood = !readExtensions(json).some((extension) => extension.fail_if_unknown);
  const criteria = Object.entries(MEMBERS).flatMap(([name, read]) => {
    const member = json.optional(name);
    return member ? [read(member)] : [];
  });
  return (candidate) => understood && criteria.every((isMet) => isMet(candidate));
}

/**
 * An empty list could mean "any" as well as "none", so it is refused.
 *
 * @template T
 * @param {(item: Json) => T} read
 * @param {(candidate: Candidate) => T[]} valuesOf
 * @returns {(member: Json) => Criterion}
 */
function anyOf(read, valuesOf) {
  return (member) => {
    const wanted = new Set(nonEmptyItems(member).map(read));
    return (candidate) => valuesOf(candidate).some((value) => wanted.has(value));
  };
}

/**
 * @param {(wanted: number, candidate: Candidate) => boolean} isMet
 * @returns {(member: Json) => Criterion}
 */
function threshold(isMet) {
  return (member) => {
    const wanted = readNumber(member);
    return (candidate) => isMet(wanted, candidate);
  };
}

/** @param {Exclude<keyof Model, "aaid">} mask */
function anyFlag(mask) {
  return threshold((wanted, candidate) => (wanted & candidate[mask]) !== 0);
}

/** @param {Json} json */
function readNumber(json) {
  return json.integer(0, MAX_UNSIGNED_32);
}
