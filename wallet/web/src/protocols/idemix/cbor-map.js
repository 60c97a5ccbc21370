import { equalBytes, utf8 } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { Limits } from "./limits.js";
import { numberOf } from "./numbers.js";

const [UNSIGNED, BYTES, TEXT, MAP] = [0, 2, 3, 5];
/** From here on, a head's low bits say that its number follows in 1, 2, 4 or 8 bytes. */
const FOLLOWS = 24;

/** Reads a CBOR map whose members and their order are known, and only in its shortest form. */
export class CborMap {
  #rest;

  /**
   * @param {Uint8Array} bytes
   * @param {number} size
   */
  constructor(bytes, size) {
    this.#rest = bytes;
    expect(this.#head(MAP) === size);
  }

  /** @param {string} name */
  bytes(name) {
    this.#name(name);
    return this.#take(this.#head(BYTES));
  }

  /** @param {string} name */
  integer(name) {
    this.#name(name);
    return this.#head(UNSIGNED);
  }

  end() {
    expect(this.#rest.length === 0);
  }

  /** @param {string} name */
  #name(name) {
    expect(equalBytes(this.#take(this.#head(TEXT)), utf8(name)));
  }

  /** @param {number} majorType */
  #head(majorType) {
    const first = Number(numberOf(this.#take(1)));
    const low = first % 32;
    expect(first >> 5 === majorType && low < FOLLOWS + 4);
    if (low < FOLLOWS) {
      return low;
    }
    const length = 2 ** (low - FOLLOWS);
    const value = Number(numberOf(this.#take(length)));
    expect(value >= Math.max(FOLLOWS, 2 ** (4 * length)) && value <= Limits.INTEGER);
    return value;
  }

  /** @param {number} length */
  #take(length) {
    expect(length <= this.#rest.length);
    const taken = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(length);
    return taken;
  }
}

/** @param {boolean} found */
function expect(found) {
  if (!found) {
    throw new FormatError("It is not the expected CBOR");
  }
}
