import { power } from "./powers.js";
import { randomBelow, randomBits } from "./randomness.js";

/** Even a composite that was made to pass has a chance below 2 to the -128. */
const ROUNDS = 64;

/**
 * The Miller-Rabin test, with random bases.
 *
 * @param {bigint} number
 */
export function isOddPrime(number) {
  if (number % 2n === 0n || number <= 3n) {
    return number === 3n;
  }
  for (let round = 0; round < ROUNDS; round++) {
    if (provesComposite(2n + randomBelow(number - 3n, randomBits), number)) {
      return false;
    }
  }
  return true;
}

/**
 * @param {bigint} base
 * @param {bigint} number
 */
function provesComposite(base, number) {
  const minusOne = number - 1n;
  const twos = minusOne & -minusOne;
  let value = power(base, minusOne / twos, number);
  if (value === 1n) {
    return false;
  }
  for (let raised = 1n; raised < twos; raised *= 2n) {
    if (value === minusOne) {
      return false;
    }
    value = (value * value) % number;
  }
  return true;
}
