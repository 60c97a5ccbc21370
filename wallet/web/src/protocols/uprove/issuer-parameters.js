/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Json } from "../../support/json.js" */
/** @import { Point, Suite } from "./suite.js" */
import { bytesToNumberBE } from "../../libraries/big-endian.js";
import { base64url } from "../../support/bytes.js";
import { Specification } from "./specification.js";
import { P256 } from "./suite.js";
import { Max, parse, readPoint, writePoint } from "./wire.js";

const TOKEN_VERSION = 1;

/** An issuer's public key, with the description of its tokens. */
export class IssuerParameters {
  /**
   * @param {Suite} suite
   * @param {Bytes} keyId the `kid`, by which a token names its key
   * @param {Point} g0
   * @param {boolean[]} hashed for each attribute: whether it is hashed, or taken as an integer
   * @param {Specification} specification
   */
  constructor(suite, keyId, g0, hashed, specification) {
    this.suite = suite;
    this.keyId = keyId;
    this.g0 = g0;
    this.hashed = hashed;
    this.specification = specification;
    this.schema = specification.schema;
    /** 1 to n. */
    this.indices = hashed.map((_, position) => position + 1);
    this.attributeNames = this.schema?.attributes ?? this.indices.map(String);
  }

  /** @param {string} jwk */
  static fromJwk(jwk) {
    return IssuerParameters.read(parse(jwk, "key"));
  }

  /**
   * @param {Json} json
   * @param {Suite} suite a wallet takes tokens on P-256 alone
   */
  static read(json, suite = P256) {
    for (const [member, expected] of Object.entries({ kty: "UP", alg: suite.alg })) {
      if (json.get(member).text() !== expected) {
        throw json.get(member).mustBe(expected);
      }
    }
    const specification = Specification.read(json.get("spec"));
    const n = specification.attributeCount;
    const flags = json.optional("e")?.items(n, n);
    return new IssuerParameters(
      suite,
      json.get("kid").bytes(Max.KEY_ID_BYTES, 1),
      readPoint(json.get("g0"), suite),
      flags?.map((flag) => flag.integer(0, 1) === 1) ?? Array(n).fill(true),
      specification,
    );
  }

  write() {
    return {
      kty: "UP",
      alg: this.suite.alg,
      kid: base64url(this.keyId),
      g0: writePoint(this.g0),
      spec: base64url(this.specification.encoded),
      e: this.hashed.map(Number),
    };
  }

  /**
   * The digest `P`. It differs for device-protected tokens, which binds that flag.
   *
   * @param {boolean} deviceProtected
   */
  digest(deviceProtected) {
    const { suite } = this;
    const generators = [this.g0, ...this.indices.map((index) => suite.generator(index)), suite.gt];
    return suite
      .hash()
      .bytes(this.keyId)
      .group()
      .list(deviceProtected ? [...generators, suite.gd] : generators, (into, g) => into.point(g))
      .list(this.hashed, (into, flag) => into.octet(Number(flag)))
      .bytes(this.specification.encoded)
      .toDigest();
  }

  /**
   * @param {Bytes} tokenInformation
   * @param {boolean} deviceProtected
   */
  xt(tokenInformation, deviceProtected) {
    const hash = this.suite.hash().octet(TOKEN_VERSION);
    return hash.bytes(this.digest(deviceProtected)).bytes(tokenInformation).toScalar();
  }

  /**
   * Reads an attribute. One that is not hashed must be a scalar.
   *
   * @param {number} index
   * @param {Json} json
   */
  readAttribute(index, json) {
    const value = json.bytes(Max.ATTRIBUTE_BYTES);
    const x = this.#x(index, value);
    if (x >= this.suite.Zq.ORDER) {
      throw json.mustBe("less than the group's order");
    }
    return { index, value, x };
  }

  /**
   * @param {number} index
   * @param {Bytes} value
   */
  #x(index, value) {
    if (value.length === 0) {
      return 0n;
    }
    return this.hashed[index - 1]
      ? this.suite.hash().bytes(value).toScalar()
      : bytesToNumberBE(value);
  }
}

/** @typedef {ReturnType<IssuerParameters["readAttribute"]>} Attribute */
