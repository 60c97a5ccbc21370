/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Json } from "../../support/json.js" */
import { fromUtf8, utf8 } from "../../support/bytes.js";
import { Max, parse, readName } from "./wire.js";

/**
 * @typedef {object} Schema What one key's tokens hold.
 * @property {string} type the credential's name
 * @property {string[]} attributes in the order in which they are signed
 * @property {number} validDays a token lasts this many days, and then until midnight UTC
 */

export const HOUR = 3_600_000;
const DAY = 24 * HOUR;
// The framework does not define a year; Microsoft's reference issues in 52 weeks.
const UNITS = new Map(
  Object.entries({ sec: 1000, hour: HOUR, day: DAY, week: 7 * DAY, year: 364 * DAY }),
);
const LATEST_EXPIRY = Date.UTC(9999, 11, 31, 23, 59, 59);
const MAX_VALID_DAYS = 366;

/** A key's field `S`. */
export class Specification {
  /**
   * @param {Bytes} encoded what is hashed; never written again from the rest
   * @param {number} attributeCount
   * @param {number} [expiryUnit] what a token's `exp` counts; absent if tokens do not expire
   * @param {Schema} [schema] absent from a key that other software made
   */
  constructor(encoded, attributeCount, expiryUnit, schema) {
    this.encoded = encoded;
    this.attributeCount = attributeCount;
    this.expiryUnit = expiryUnit;
    this.schema = schema;
  }

  /** @param {Json} spec */
  static read(spec) {
    const encoded = spec.bytes(Max.SPECIFICATION_BYTES, 1);
    const json = parse(fromUtf8(encoded), "spec");
    const n = json.get("n").integer(0, Max.ATTRIBUTES);
    const expType = json.optional("expType");
    const unit = expType && readUnit(expType);
    const schema = json.optional("latchkey");
    if (schema && unit !== DAY) {
      throw json.get("expType").mustBe("day in a key with a schema");
    }
    return new Specification(encoded, n, unit, schema && readSchema(schema, n));
  }

  /**
   * The last instant of a token. Under a key whose tokens expire, each must say when.
   *
   * @param {Bytes} tokenInformation
   */
  expiry(tokenInformation) {
    if (this.expiryUnit === undefined) {
      return Infinity;
    }
    const exp = parse(fromUtf8(tokenInformation), "TI").get("exp");
    return this.expiryUnit * exp.integer(0, Math.floor(LATEST_EXPIRY / this.expiryUnit));
  }
}

/**
 * The token information of every token issued on that day.
 *
 * @param {Schema} schema
 * @param {number} issued
 */
export function usualTokenInformation(schema, issued) {
  return utf8(JSON.stringify({ exp: Math.floor(issued / DAY) + 1 + schema.validDays }));
}

/** @param {Json} expType */
function readUnit(expType) {
  const unit = UNITS.get(expType.text());
  if (!unit) {
    throw expType.mustBe("sec, hour, day, week or year");
  }
  return unit;
}

/**
 * @param {Json} json
 * @param {number} n
 * @returns {Schema}
 */
function readSchema(json, n) {
  const names = json.get("attributes");
  const attributes = names.items(n, n).map((name) => readName(name));
  if (new Set(attributes).size !== n) {
    throw names.mustBe("distinct names");
  }
  return {
    type: readName(json.get("type")),
    attributes,
    validDays: json.get("validDays").integer(1, MAX_VALID_DAYS),
  };
}
