/** A secret, and the randomiser that hides it in one proof. */
export class Hidden {
  #value;
  #randomiser;

  /**
   * @param {bigint} value
   * @param {bigint} randomiser
   */
  constructor(value, randomiser) {
    this.#value = value;
    this.#randomiser = randomiser;
  }

  /**
   * @param {Map<number, Hidden>} secrets
   * @param {bigint} challenge
   */
  static responses(secrets, challenge) {
    return new Map(Array.from(secrets, ([index, secret]) => [index, secret.response(challenge)]));
  }

  get value() {
    return this.#value;
  }

  /**
   * At a challenge of zero this is the randomiser. So a prover's commitments are the verifier's
   * equations at that challenge, and each equation is written once.
   *
   * @param {bigint} challenge
   */
  response(challenge) {
    return this.#randomiser + challenge * this.#value;
  }
}
