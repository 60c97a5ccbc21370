// Shows that sign * (factor * m - k) is a sum of squares, and so not negative, for a hidden
// attribute m. It borrows the response for m from the enclosing proof.

import { fourSquares } from "./four-squares.js";
import { Hidden } from "./hidden.js";
import { entryAt } from "./numbers.js";
import { writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */
/** @import { Power, Powers } from "./powers.js" */

/**
 * An attribute is at least the bound if the sign is 1, and at most that if it is -1.
 *
 * @typedef {{index: number, sign: bigint, bound: bigint}} Range
 */

/**
 * What is fixed before the challenge.
 *
 * @typedef {object} Claim
 * @property {number} index
 * @property {bigint} sign
 * @property {bigint} factor
 * @property {bigint} k
 * @property {number} rootBits
 * @property {bigint[]} roots a commitment to the root of each square
 */

/**
 * @typedef {object} Responses
 * @property {bigint} attribute
 * @property {bigint[]} roots
 * @property {bigint[]} blindings
 * @property {bigint} cross for the sum of each root times its blinding
 */

const ROOT_BITS = 128;

/**
 * @param {IssuerPublicKey} key
 * @param {Powers} powers
 * @param {Range} range which must be true
 * @param {Hidden} attribute
 * @param {import("./proof-list.js").Session} session
 * @returns {import("./proof-list.js").Responder}
 */
export function commitToRange(key, powers, { index, sign, bound }, attribute, session) {
  const { sizes } = key;
  /** @type {(value: bigint, bits: number) => Hidden} */
  const hide = (value, bits) => new Hidden(value, session.random(sizes.randomiser(bits)));
  const squares = fourSquares(sign * (attribute.value - bound)).map((root) => ({
    root: hide(root, ROOT_BITS),
    blinding: hide(session.random(sizes.attribute), sizes.attribute),
  }));
  const cross = hide(
    squares.reduce((sum, { root, blinding }) => sum + root.value * blinding.value, 0n),
    sizes.attribute + ROOT_BITS + 2,
  );
  const responsesTo = (/** @type {bigint} */ challenge) => ({
    attribute: attribute.response(challenge),
    roots: squares.map(({ root }) => root.response(challenge)),
    blindings: squares.map(({ blinding }) => blinding.response(challenge)),
    cross: cross.response(challenge),
  });

  const roots = squares.map(({ root, blinding }) =>
    powers.product([entryAt(key.bases, index), root.value], [key.s, blinding.value]),
  );
  const claim = { index, sign, factor: 1n, k: bound, rootBits: ROOT_BITS, roots };
  contributeRange(key, powers, claim, 0n, responsesTo(0n), session.transcript);
  session.progress(1);

  return (challenge) => {
    const responses = responsesTo(challenge);
    return {
      Cs: roots.map(writeNumber),
      ds: responses.roots.map(writeNumber),
      vs: responses.blindings.map(writeNumber),
      v5: writeNumber(responses.cross),
      l_d: claim.rootBits,
      sign: Number(sign),
      a: Number(claim.factor),
      k: writeNumber(claim.k),
    };
  };
}

/**
 * @param {IssuerPublicKey} key
 * @param {Powers} powers
 * @param {Claim} claim
 * @param {bigint} challenge
 * @param {Responses} responses
 * @param {import("./transcript.js").Transcript} transcript
 */
export function contributeRange(key, powers, claim, challenge, responses, transcript) {
  const base = entryAt(key.bases, claim.index);
  const sum = powers.product(
    [key.s, -responses.cross],
    [base, claim.sign * (claim.k * challenge - claim.factor * responses.attribute)],
    ...claim.roots.map((root, at) => /** @type {Power} */ ([root, entryAt(responses.roots, at)])),
  );
  const openings = claim.roots.map((root, at) =>
    powers.product(
      [root, -challenge],
      [base, entryAt(responses.roots, at)],
      [key.s, entryAt(responses.blindings, at)],
    ),
  );
  transcript.addRange(claim, [sum, ...openings]);
}
