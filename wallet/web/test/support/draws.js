import assert from "node:assert/strict";
import { mock } from "node:test";

/** What a step drew from the CSPRNG. A proof verifies however weak its randomness, so look here. */
export class Draws {
  #untaken;

  constructor(draws) {
    this.#untaken = draws;
  }

  /** Gives the step's result, and its draws. */
  static async during(step) {
    const spy = mock.method(crypto, "getRandomValues");
    try {
      const result = await step();
      const drawn = spy.mock.calls.map((call) => Buffer.from(call.result));
      return [result, new Draws(drawn)];
    } finally {
      spy.mock.restore();
    }
  }

  /** Gives the draw of that many bits that fits. Each can be taken once, as it may be used once. */
  take(name, bits, fits) {
    const numberOf = (bytes) => BigInt.asUintN(bits, BigInt(`0x${bytes.toString("hex")}`));
    const at = this.#untaken.findIndex(
      (bytes) => bytes.length === Math.ceil(bits / 8) && fits(numberOf(bytes)),
    );
    assert.ok(at >= 0, `${name} must be a draw of its own, of ${bits} bits`);
    return numberOf(this.#untaken.splice(at, 1)[0]);
  }

  takeExactly(name, bits, value) {
    this.take(name, bits, (drawn) => drawn === value);
  }
}
