import { invert } from "../../libraries/inverse.js";
import { entryAt } from "./numbers.js";

/** @typedef {[base: bigint, exponent: bigint]} Power */

/** Exponents are read in digits of this many bits. */
const WINDOW = 5;
const RADIX = 2 ** WINDOW;

/**
 * Products of powers, by Straus's method: all bases of a product share one run of squarings.
 *
 * An exponent is cut into strides, and each stride is a power of a base of its own, made once by
 * squaring. So the products of one proof also share the squarings that their long exponents need.
 * The tables last as long as this object, and hold nothing that depends on an exponent.
 */
export class Powers {
  #modulus;
  #digitsPerStride;
  /** @type {Map<bigint, bigint[][]>} for each base and stride, the power for every digit */
  #tables = new Map();

  /**
   * @param {bigint} modulus
   * @param {number} strideBits the shorter, the more is spent on tables and the less on a product
   */
  constructor(modulus, strideBits = Number.MAX_SAFE_INTEGER) {
    this.#modulus = modulus;
    this.#digitsPerStride = Math.ceil(strideBits / WINDOW);
  }

  /**
   * Negative exponents share one inversion, and their bases must be units.
   *
   * @param {Power[]} powers
   */
  product(...powers) {
    const numerator = this.#multiply(powers.filter(([, exponent]) => exponent > 0n));
    const divisor = this.#multiply(
      powers.filter(([, exponent]) => exponent < 0n).map(([base, exponent]) => [base, -exponent]),
    );
    return divisor === 1n
      ? numerator
      : (numerator * invert(divisor, this.#modulus)) % this.#modulus;
  }

  /** @param {Power[]} powers with positive exponents */
  #multiply(powers) {
    const strides = powers.flatMap(([base, exponent]) => this.#stridesOf(base, exponent));
    const columns = Math.max(0, ...strides.map(({ digits }) => digits.length));
    let product = 1n;
    for (let column = columns; column > 0; column--) {
      product = this.#square(product, WINDOW);
      for (const { table, digits } of strides) {
        const digit = digits[digits.length - column];
        if (digit) {
          product = (product * entryAt(table, parseInt(digit, RADIX))) % this.#modulus;
        }
      }
    }
    return product;
  }

  /**
   * @param {bigint} base
   * @param {bigint} exponent
   */
  #stridesOf(base, exponent) {
    const tables = this.#tables.get(base) ?? [];
    this.#tables.set(base, tables);
    const digits = exponent.toString(RADIX);
    const strides = [];
    for (let end = digits.length; end > 0; end -= this.#digitsPerStride) {
      /** @type {bigint[]} */
      const table = (tables[strides.length] ??= this.#nextTable(base, tables.at(-1)));
      strides.push({ table, digits: digits.slice(Math.max(0, end - this.#digitsPerStride), end) });
    }
    return strides;
  }

  /**
   * @param {bigint} base
   * @param {bigint[] | undefined} previous the table of the stride before
   */
  #nextTable(base, previous) {
    const step = previous
      ? this.#square(entryAt(previous, 1), WINDOW * this.#digitsPerStride)
      : base;
    const table = [1n];
    while (table.length < RADIX) {
      table.push((entryAt(table, table.length - 1) * step) % this.#modulus);
    }
    return table;
  }

  /**
   * @param {bigint} value
   * @param {number} times
   */
  #square(value, times) {
    for (let done = 0; done < times; done++) {
      value = (value * value) % this.#modulus;
    }
    return value;
  }
}

/**
 * @param {bigint} base
 * @param {bigint} exponent
 * @param {bigint} modulus
 */
export function power(base, exponent, modulus) {
  return new Powers(modulus).product([base, exponent]);
}
