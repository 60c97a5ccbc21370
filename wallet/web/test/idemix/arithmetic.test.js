import assert from "node:assert/strict";
import { checkPrimeSync } from "node:crypto";
import { test } from "node:test";
import { invert, pow } from "@noble/curves/abstract/modular.js";
import { fourSquares } from "../../src/protocols/idemix/four-squares.js";
import { bytesOf, numberOf } from "../../src/protocols/idemix/numbers.js";
import { Powers } from "../../src/protocols/idemix/powers.js";
import { isOddPrime } from "../../src/protocols/idemix/primes.js";
import { randomBits } from "../../src/protocols/idemix/randomness.js";
import { fc } from "../support/properties.js";

test("a product of powers is that of the single powers, whatever the stride", () => {
  const modulus = 2n ** 127n - 1n;
  const bases = fc.oneof(fc.constant(3n), fc.bigInt(1n, modulus - 1n));
  const exponents = fc.oneof(fc.bigInt(-2n, 2n), fc.bigInt(-(2n ** 300n), 2n ** 300n));
  const products = fc.array(fc.array(fc.tuple(bases, exponents), { maxLength: 4 }), {
    maxLength: 3,
  });
  const plain = (all, [base, exponent]) =>
    (all *
      (exponent < 0n
        ? pow(invert(base, modulus), -exponent, modulus)
        : pow(base, exponent, modulus))) %
    modulus;
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 400 }), products, (stride, lists) => {
      const powers = new Powers(modulus, stride);
      lists.forEach((list) => assert.equal(powers.product(...list), list.reduce(plain, 1n)));
    }),
  );
});

test("every distance is a sum of four squares", () => {
  const sum = (number) => fourSquares(number).reduce((all, root) => all + root * root, 0n);
  const small = Array.from({ length: 2000 }, (_, number) => BigInt(number));
  for (const number of [...small, 2n ** 63n - 1n, 7n * 4n ** 30n, 3037000499n ** 2n]) {
    assert.equal(sum(number), number);
    assert.equal(fourSquares(number).length, 4);
  }
  fc.assert(fc.property(fc.bigInt(0n, 2n ** 63n - 1n), (number) => sum(number) === number));
  assert.throws(() => fourSquares(-1n), RangeError);
});

test("odd primes are told from other numbers, Carmichael's and strong pseudoprimes too", () => {
  const small = Array.from({ length: 300 }, (_, number) => BigInt(number));
  for (const number of [
    ...small,
    561n,
    65537n,
    3215031751n,
    318665857834031151167461n,
    2n ** 127n - 1n,
  ]) {
    assert.equal(isOddPrime(number), number !== 2n && checkPrimeSync(number), `${number}`);
  }
});

test("a number comes back from its shortest bytes", () => {
  assert.equal(bytesOf(0n).length, 0);
  fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 300n), (number) => {
      assert.equal(numberOf(bytesOf(number)), number);
      assert.notEqual(bytesOf(number)[0], 0);
    }),
  );
});

test("random numbers use all their bits, and no more", () => {
  const seen = Array.from({ length: 100 }, () => randomBits(13)).reduce((all, one) => all | one);
  assert.equal(seen, 2n ** 13n - 1n);
});
