// Shows that a hidden attribute w has a witness u in an accumulator. It borrows the response for w
// from the enclosing proof.

import { Hidden } from "./hidden.js";
import { Parameters } from "./parameters.js";
import { randomBelow } from "./randomness.js";
import { writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */
/** @import { Powers } from "./powers.js" */

/**
 * What is fixed before the challenge.
 *
 * @typedef {object} Claim
 * @property {bigint} blindings C_r, a commitment to the blindings epsilon and zeta
 * @property {bigint} blindedWitness C_u, which is u times H to the epsilon
 * @property {bigint} accumulator
 */

/**
 * Beta stands for w times epsilon, and delta for w times zeta.
 *
 * @typedef {Record<"prime" | "beta" | "delta" | "epsilon" | "zeta", bigint>} Responses
 */

/** The bits that a randomiser has beyond its secret, whatever the size of the key. */
export const SLACK = Parameters.CHALLENGE + 128;
export const PRIME_RANDOMISER = Parameters.REVOCATION_PRIME + SLACK;

/**
 * @param {IssuerPublicKey} key
 * @param {Powers} powers
 * @param {import("./witness.js").Witness} witness
 * @param {Hidden} prime
 * @param {import("./proof-list.js").Session} session
 * @returns {import("./proof-list.js").Responder}
 */
export function commitToNonRevocation(key, powers, witness, prime, session) {
  const { g, h } = basesOf(key);
  const draw = (/** @type {number} */ extraBits) =>
    randomBelow((key.n / 4n) << BigInt(extraBits), session.random);
  const epsilon = new Hidden(draw(0), draw(SLACK));
  const zeta = new Hidden(draw(0), draw(SLACK));
  const beta = new Hidden(prime.value * epsilon.value, draw(PRIME_RANDOMISER));
  const delta = new Hidden(prime.value * zeta.value, draw(PRIME_RANDOMISER));
  const responsesTo = (/** @type {bigint} */ challenge) => ({
    beta: beta.response(challenge),
    delta: delta.response(challenge),
    epsilon: epsilon.response(challenge),
    zeta: zeta.response(challenge),
  });

  const { head } = witness.accumulator;
  const claim = {
    blindings: powers.product([g, epsilon.value], [h, zeta.value]),
    blindedWitness: powers.product([witness.root, 1n], [h, epsilon.value]),
    accumulator: head.value,
  };
  session.progress(0.5);
  const randomisers = { ...responsesTo(0n), prime: prime.response(0n) };
  contributeNonRevocation(key, powers, claim, 0n, randomisers, session.transcript);
  session.progress(1);

  return (challenge) => ({
    C_r: writeNumber(claim.blindings),
    C_u: writeNumber(claim.blindedWitness),
    responses: Object.fromEntries(
      Object.entries(responsesTo(challenge)).map(([name, value]) => [name, writeNumber(value)]),
    ),
    sacc: head.toNode(),
  });
}

/**
 * @param {IssuerPublicKey} key
 * @param {Powers} powers
 * @param {Claim} claim
 * @param {bigint} challenge
 * @param {Responses} responses
 * @param {import("./transcript.js").Transcript} transcript
 */
export function contributeNonRevocation(key, powers, claim, challenge, responses, transcript) {
  const { g, h } = basesOf(key);
  const { blindings, blindedWitness, accumulator } = claim;
  const { prime, beta, delta, epsilon, zeta } = responses;
  const knowsBlindings = powers.product([blindings, -challenge], [g, epsilon], [h, zeta]);
  const isRoot = powers.product([accumulator, -challenge], [blindedWitness, prime], [h, -beta]);
  const multipliedByPrime = powers.product([blindings, prime], [g, -beta], [h, -delta]);
  transcript.add(blindings, blindedWitness, accumulator);
  transcript.add(knowsBlindings, isRoot, multipliedByPrime);
}

/** @param {IssuerPublicKey} key */
function basesOf(key) {
  if (!key.revocation) {
    throw new TypeError("This key cannot revoke");
  }
  return key.revocation;
}
