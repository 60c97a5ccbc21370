import { sha256 } from "../../libraries/sha2.js";
import { bitLength, bytesOf, numberOf } from "./numbers.js";

/** The bit lengths that follow from the size of a key. */
export class Parameters {
  static CHALLENGE = 256;
  static NONCE = 128;
  /** The width of the interval in which a signature's e lies. */
  static E_INTERVAL = 120;
  static REVOCATION_PRIME = 195;
  // One secret serves keys of every size, so it and its randomiser fit the smallest.
  static SECRET = 255;
  static SECRET_RANDOMISER = 592;

  /**
   * @param {number} modulus of n
   * @param {number} attribute of an attribute; a longer one is hashed
   * @param {number} hiding how much longer a randomiser is than what it hides
   */
  constructor(modulus, attribute, hiding) {
    this.modulus = modulus;
    this.attribute = attribute;
    this.hiding = hiding;
    this.e = hiding + Parameters.CHALLENGE + attribute + 5;
    /** The start of the interval in which a signature's e lies. */
    this.smallestE = 1n << BigInt(this.e - 1);
    this.v = modulus + 2 * hiding + Parameters.CHALLENGE + attribute + 4;
    /** Of the logarithm of Z or an R to the base S. */
    this.logarithm = modulus / 2;
    /** Of an exponent of S that makes an element look random. */
    this.blinding = modulus + hiding;
  }

  /** @param {number} bits */
  static ofModulus(bits) {
    return [
      new Parameters(1024, 256, 80),
      new Parameters(2048, 256, 128),
      new Parameters(4096, 512, 128),
    ].find((sizes) => sizes.modulus === bits);
  }

  /**
   * Of the randomiser for a secret of that length.
   *
   * @param {number} secretBits
   */
  randomiser(secretBits) {
    return secretBits + Parameters.CHALLENGE + this.hiding;
  }

  /**
   * What stands for an attribute in every equation: itself, or its hash if it is too long.
   *
   * @param {bigint} value
   */
  exponentOf(value) {
    return bitLength(value) <= this.attribute ? value : numberOf(sha256(bytesOf(value)));
  }
}
