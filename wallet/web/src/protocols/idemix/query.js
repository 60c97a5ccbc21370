import { CredentialType, METADATA } from "./credential-type.js";
import { readUrl } from "./domain.js";
import { encode } from "./encoding.js";
import { Limits } from "./limits.js";
import { demand } from "./refusal.js";
import { checked } from "./wire.js";

/** @import { Json } from "../../support/json.js" */

/**
 * A limit on a number or a date. The bound itself is on both sides.
 *
 * @typedef {{attribute: string, relation: "AT_LEAST" | "AT_MOST", value: string}} Bound
 */

const SIGNS = { AT_LEAST: 1n, AT_MOST: -1n };

/** What a verifier asks of one credential. */
export class Query {
  /** @param {Json} json */
  constructor(json) {
    this.issuer = readUrl(json.get("issuer"));
    this.type = new CredentialType(json.get("type"));
    /** @type {ReadonlySet<string>} the attributes that the verifier learns */
    this.disclosed = readTexts(json.get("disclose"));
    const lists = json.get("oneOf").members(Limits.BASES);
    /** @type {ReadonlyMap<string, ReadonlySet<string>>} for some of those, what it accepts */
    this.allowed = new Map(lists.map(([name, values]) => [name, readTexts(values)]));
    /** @type {readonly Bound[]} proved without showing the value, unless that is disclosed anyway */
    this.bounds = json.get("bounds").items(Limits.RANGES).map(readBound);
    this.#checkForm(json);
  }

  /**
   * The indices that a credential discloses.
   *
   * @param {number} lastIndex the credential's, which may predate some optional attributes
   */
  disclosedIndices(lastIndex) {
    const indices = Array.from(this.disclosed, (name) => this.type.indexOf(name));
    return new Set([METADATA, ...indices.filter((index) => index <= lastIndex)]);
  }

  /**
   * The bounds that need a proof, in the order of the wire.
   *
   * @returns {import("./range-proof.js").Range[]}
   */
  ranges() {
    return this.bounds
      .filter(({ attribute }) => !this.disclosed.has(attribute))
      .map(({ attribute, relation, value }) => ({
        index: this.type.indexOf(attribute),
        sign: SIGNS[relation],
        bound: this.#encode(attribute, value),
      }))
      .sort((one, other) => one.index - other.index);
  }

  /**
   * Checks known values. A bound on a value that is not among them is left to its proof.
   *
   * @param {ReadonlyMap<string, string>} values
   */
  check(values) {
    for (const [name, allowed] of this.allowed) {
      const value = values.get(name);
      demand(
        value !== undefined && allowed.has(value),
        "STATEMENT_FALSE",
        `${name} has none of the values that were asked`,
      );
    }
    for (const { attribute, relation, value: bound } of this.bounds) {
      const value = values.get(attribute) ?? bound;
      demand(
        SIGNS[relation] * (this.#encode(attribute, value) - this.#encode(attribute, bound)) >= 0n,
        "STATEMENT_FALSE",
        `${attribute} is outside the bound that was asked`,
      );
    }
  }

  /** @param {Json} json */
  #checkForm(json) {
    const kindOf = (/** @type {string} */ name) => checked(json, () => this.type.named(name).kind);
    if ([...this.disclosed].some((name) => kindOf(name) === "revocation")) {
      throw json.get("disclose").mustBe("without the revocation attribute");
    }
    for (const [name, values] of this.allowed) {
      if (!this.disclosed.has(name) || values.size === 0) {
        throw json.get("oneOf").mustBe("about disclosed attributes, with a value for each");
      }
      checked(json, () => values.forEach((value) => this.#encode(name, value)));
    }
    for (const { attribute, value } of this.bounds) {
      if (!["number", "date"].includes(kindOf(attribute))) {
        throw json.get("bounds").mustBe("about numbers and dates");
      }
      checked(json, () => this.#encode(attribute, value));
    }
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #encode(name, value) {
    return encode(this.type.named(name), value);
  }
}

/** @param {Json} json */
function readTexts(json) {
  return new Set(json.items(Infinity).map((item) => item.text()));
}

/**
 * @param {Json} json
 * @returns {Bound}
 */
function readBound(json) {
  const atLeast = json.optional("atLeast");
  if ((atLeast === undefined) === (json.optional("atMost") === undefined)) {
    throw json.mustBe("either atLeast or atMost");
  }
  const attribute = json.get("attribute").text();
  return atLeast
    ? { attribute, relation: "AT_LEAST", value: atLeast.text() }
    : { attribute, relation: "AT_MOST", value: json.get("atMost").text() };
}
