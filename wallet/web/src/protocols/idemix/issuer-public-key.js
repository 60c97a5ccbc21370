import { sha256 } from "../../libraries/sha2.js";
import { base64url, utf8 } from "../../support/bytes.js";
import { FIRST_ATTRIBUTE } from "./credential-type.js";
import { readSigningKey } from "./ecdsa.js";
import { KeyXml } from "./key-xml.js";
import { Limits } from "./limits.js";
import { areCoprime, bitLength, entryAt } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { Powers } from "./powers.js";
import { demand } from "./refusal.js";

const ROOT = "IssuerPublicKey";
const NAMESPACE = "http://www.zurich.ibm.com/security/idemix";
const END_OF_YEAR_9999 = 253_402_300_799;
/** A shorter key can be read, but serves no credential. */
const LEAST_BITS = 2048;

export class IssuerPublicKey {
  #xml;

  /** @param {KeyXml} root */
  constructor(root) {
    const elements = root.child("Elements");
    const n = elements.child("n").number();
    const sizes = Parameters.ofModulus(bitLength(n));
    if (!sizes || n % 2n === 0n) {
      throw elements.child("n").mustBe("an odd number of 1024, 2048 or 4096 bits");
    }
    /** The number by which credentials name this key among their issuer's. */
    this.counter = root.child("Counter").atMost(0xffff);
    /** When it stops signing. What it signed before stays valid. */
    this.expiry = new Date(1000 * root.child("ExpiryDate").atMost(END_OF_YEAR_9999));
    this.sizes = sizes;
    this.n = n;
    this.z = readElement(elements.child("Z"), n);
    this.s = readElement(elements.child("S"), n);
    /** @type {readonly bigint[]} */
    this.bases = readBases(elements.child("Bases"), n);
    this.revocation = readRevocation(root, n);
    // One greatest common divisor for all, since each costs as much as a short exponentiation.
    const { g = 1n, h = 1n } = this.revocation ?? {};
    const product = [this.z, this.s, g, h, ...this.bases].reduce((all, one) => (all * one) % n);
    if (!this.isUnit(product)) {
      throw elements.mustBe("units modulo n");
    }
    this.#xml = this.#write();
    /** The SHA-256 of {@link toXml} in base64url, however the key was laid out when read. */
    this.fingerprint = base64url(sha256(utf8(this.#xml)));
  }

  /** @param {string} xml */
  static fromXml(xml) {
    const root = KeyXml.parse(xml).child(ROOT);
    if (root.attributes.get("xmlns") !== NAMESPACE) {
      throw root.mustBe("in the Idemix namespace");
    }
    return new IssuerPublicKey(root);
  }

  toXml() {
    return this.#xml;
  }

  /** @param {IssuerPublicKey} other */
  equals(other) {
    return this.fingerprint === other.fingerprint;
  }

  /**
   * Whether it is strong enough for use, has a base for each attribute, and can revoke if need be.
   *
   * @param {import("./credential-type.js").CredentialType} type
   */
  supports(type) {
    return (
      this.sizes.modulus >= LEAST_BITS &&
      type.lastIndex < this.bases.length &&
      (this.revocation !== undefined || !type.isRevocable)
    );
  }

  /** For one proof. A stride just covers an attribute's randomiser, so only S, G and H need more. */
  powers() {
    return new Powers(this.n, this.sizes.randomiser(this.sizes.attribute) + 1);
  }

  /**
   * Each attribute's base R, with an exponent.
   *
   * @param {Iterable<[number, bigint]>} exponents by attribute index
   * @returns {import("./powers.js").Power[]}
   */
  raiseBases(exponents) {
    return Array.from(exponents, ([index, exponent]) => [entryAt(this.bases, index), exponent]);
  }

  /**
   * Whether an element is reduced and has an inverse.
   *
   * @param {bigint} element
   */
  isUnit(element) {
    return element < this.n && areCoprime(this.n, element);
  }

  /**
   * @param {bigint} element
   * @param {string} name
   */
  demandUnit(element, name) {
    demand(this.isUnit(element), "OUT_OF_RANGE", `${name} is not a unit of the key's group`);
  }

  /** As gabi writes it. */
  #write() {
    const revocation = this.revocation;
    return [
      '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
      `<${ROOT} xmlns="${NAMESPACE}">`,
      line(1, "Counter", this.counter),
      line(1, "ExpiryDate", this.expiry.getTime() / 1000),
      "   <Elements>",
      line(2, "n", this.n),
      line(2, "Z", this.z),
      line(2, "S", this.s),
      ...(revocation ? [line(2, "G", revocation.g), line(2, "H", revocation.h)] : []),
      `      <Bases num="${this.bases.length}">`,
      ...this.bases.map((base, index) => line(3, `Base_${index}`, base)),
      "      </Bases>",
      "   </Elements>",
      "   <Features>",
      '      <Epoch length="432000"></Epoch>',
      "   </Features>",
      ...(revocation ? [line(1, "ECDSA", revocation.encoded)] : []),
      `</${ROOT}>\n`,
    ].join("\n");
  }
}

/**
 * @param {number} depth
 * @param {string} name
 * @param {string | number | bigint} content
 */
function line(depth, name, content) {
  return `${"   ".repeat(depth)}<${name}>${content}</${name}>`;
}

/**
 * @param {KeyXml} element
 * @param {bigint} n
 */
function readElement(element, n) {
  const value = element.number();
  if (value >= n || (value * value) % n === 1n) {
    throw element.mustBe("a number below n whose square is not 1");
  }
  return value;
}

/**
 * @param {KeyXml} list
 * @param {bigint} n
 */
function readBases(list, n) {
  const entries = list.children.filter(({ name }) => name.startsWith("Base_"));
  if (entries.length < FIRST_ATTRIBUTE || entries.length > Limits.BASES) {
    throw list.mustBe(`${FIRST_ATTRIBUTE} to ${Limits.BASES} in number`);
  }
  if (list.attributes.get("num")?.trim() !== String(entries.length)) {
    throw list.mustBe("as many as their num says");
  }
  return entries.map((entry) => readElement(entry, n));
}

/**
 * @param {KeyXml} root
 * @param {bigint} n
 */
function readRevocation(root, n) {
  const encoded = root.optional("ECDSA")?.text.replace(/\s/g, "");
  if (!encoded) {
    return undefined;
  }
  const signing = encoded.length <= Limits.NUMBER && readSigningKey(encoded);
  if (!signing) {
    throw root.child("ECDSA").mustBe("a public key on P-256");
  }
  const elements = root.child("Elements");
  return {
    g: readElement(elements.child("G"), n),
    h: readElement(elements.child("H"), n),
    signing,
    encoded,
  };
}
