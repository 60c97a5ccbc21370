import { FormatError } from "../../support/format-error.js";
import { decode, encode, KINDS } from "./encoding.js";
import { Limits } from "./limits.js";
import { entryAt } from "./numbers.js";
import { parseVersioned } from "./wire.js";

/** @import { Json } from "../../support/json.js" */
/** @import { Attribute, Kind } from "./encoding.js" */

// The indices of what every credential holds.
export const SECRET = 0;
export const METADATA = 1;
export const FIRST_ATTRIBUTE = 2;

const ID = /^[\w.:/-]{1,128}$/;
const NAME = /^[\w.:-]{1,64}$/;

/** A kind of credential, as its issuer publishes it. */
export class CredentialType {
  /** @param {Json} json */
  constructor(json) {
    this.id = json.get("id").text();
    if (!ID.test(this.id)) {
      throw json.get("id").mustBe("1 to 128 ASCII letters, digits and _.:/-");
    }
    const attributes = json.get("attributes");
    /** @type {readonly Attribute[]} */
    this.attributes = attributes.items(Limits.BASES - FIRST_ATTRIBUTE).map(readAttribute);
    if (new Set(this.attributes.map(({ name }) => name)).size < this.attributes.length) {
      throw attributes.mustBe("of different names");
    }
    if (this.indicesOf("revocation").length > 1) {
      throw attributes.mustBe("a list with at most one revocation attribute");
    }
    this.validityWeeks = json.get("validityWeeks").integer(2, 0xffff);
  }

  /** @param {string} text */
  static fromJson(text) {
    return new CredentialType(parseVersioned(text, "The credential type"));
  }

  toNode() {
    const attributes = this.attributes.map(({ name, kind, optional }) =>
      optional ? { name, kind, optional } : { name, kind },
    );
    return { id: this.id, validityWeeks: this.validityWeeks, attributes };
  }

  get isRevocable() {
    return this.revocationIndex !== undefined;
  }

  get revocationIndex() {
    return this.indicesOf("revocation")[0];
  }

  get lastIndex() {
    return METADATA + this.attributes.length;
  }

  /** @param {Kind} kind */
  indicesOf(kind) {
    return this.attributes.flatMap((each, at) => (each.kind === kind ? FIRST_ATTRIBUTE + at : []));
  }

  /** @param {string} name */
  indexOf(name) {
    const position = this.attributes.findIndex((attribute) => attribute.name === name);
    if (position < 0) {
      throw new FormatError(`${this.id} lacks an attribute that is named`);
    }
    return FIRST_ATTRIBUTE + position;
  }

  /** @param {string} name */
  named(name) {
    return entryAt(this.attributes, this.indexOf(name) - FIRST_ATTRIBUTE);
  }

  /** @param {CredentialType} other */
  equals(other) {
    return JSON.stringify(this.toNode()) === JSON.stringify(other.toNode());
  }

  /**
   * Whether this is the older type, or that type with optional attributes appended.
   *
   * @param {CredentialType} older
   */
  succeeds(older) {
    const shared = this.attributes.slice(0, older.attributes.length);
    return (
      this.id === older.id &&
      JSON.stringify(shared) === JSON.stringify(older.attributes) &&
      this.attributes.slice(shared.length).every(({ optional }) => optional)
    );
  }

  /**
   * The numbers for all attributes, with 0 for each that the issuer does not state.
   *
   * @param {ReadonlyMap<string, string>} values
   */
  encode(values) {
    return this.attributes.map((attribute) => {
      const value = values.get(attribute.name);
      if (value === undefined && KINDS[attribute.kind].encode && !attribute.optional) {
        throw new FormatError(`${attribute.name} has no value`);
      }
      return value === undefined ? 0n : encode(attribute, value);
    });
  }

  /**
   * The values at some indices by name, in the type's order. Absent ones are left out.
   *
   * @param {ReadonlyMap<number, bigint>} numbers
   */
  decode(numbers) {
    /** @type {Map<string, string>} */
    const values = new Map();
    this.attributes.forEach((attribute, at) => {
      const number = numbers.get(FIRST_ATTRIBUTE + at);
      const value = number === undefined ? undefined : decode(attribute, number);
      if (value !== undefined) {
        values.set(attribute.name, value);
      }
    });
    return values;
  }
}

/**
 * @param {Json} json
 * @returns {Attribute}
 */
function readAttribute(json) {
  const name = json.get("name").text();
  const kind = /** @type {Kind} */ (json.get("kind").text());
  const optional = json.optional("optional")?.flag() ?? false;
  if (!NAME.test(name)) {
    throw json.get("name").mustBe("1 to 64 ASCII letters, digits and _.:-");
  }
  if (!Object.hasOwn(KINDS, kind)) {
    throw json.get("kind").mustBe("a known kind");
  }
  // An absent value is signed as 0, and would meet every upper bound.
  if (optional && kind !== "text") {
    throw json.mustBe("text, if it is optional");
  }
  return { name, kind, optional };
}
