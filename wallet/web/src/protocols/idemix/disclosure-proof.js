// Shows a signature on some disclosed and some hidden attributes (gabi's ProofD).

import { METADATA, SECRET } from "./credential-type.js";
import { Hidden } from "./hidden.js";
import { commitToNonRevocation, PRIME_RANDOMISER } from "./non-revocation-proof.js";
import { entryAt } from "./numbers.js";
import { Parameters } from "./parameters.js";
import { partOf } from "./progress.js";
import { commitToRange } from "./range-proof.js";
import { writeByIndex, writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */
/** @import { Responder } from "./proof-list.js" */

/**
 * @typedef {object} Showing
 * @property {IssuerPublicKey} key
 * @property {import("./cl-signature.js").ClSignature} signature
 * @property {readonly bigint[]} attributes from the metadata on
 * @property {Set<number>} disclosed indices, that of the metadata among them
 * @property {import("./range-proof.js").Range[]} ranges by ascending index; each must be true
 * @property {{index: number, witness: import("./witness.js").Witness}} [unrevoked]
 */

/**
 * What is fixed before the challenge.
 *
 * @typedef {object} Claim
 * @property {bigint} a the signature's A, randomised
 * @property {Map<number, bigint>} disclosed
 */

/**
 * @param {Showing} showing
 * @returns {import("./proof-list.js").Prover}
 */
export function disclosureProver(showing) {
  const { key, signature, ranges, unrevoked } = showing;
  const { sizes } = key;
  return (secret, session) => {
    const { random, transcript } = session;
    const r = random(sizes.blinding);
    const e = new Hidden(
      signature.e - sizes.smallestE,
      random(sizes.randomiser(Parameters.E_INTERVAL)),
    );
    const v = new Hidden(signature.v - signature.e * r, random(sizes.randomiser(sizes.v)));
    const { hidden, disclosed } = divide(showing, secret, random);
    const responsesTo = (/** @type {bigint} */ challenge) => ({
      e: e.response(challenge),
      v: v.response(challenge),
      hidden: Hidden.responses(hidden, challenge),
    });

    let begun = 0;
    const parts = 1 + (unrevoked ? 1 : 0) + ranges.length;
    const nextPart = () => ({ ...session, progress: partOf(session.progress, begun++, parts) });
    const { progress } = nextPart();
    const powers = key.powers();
    const a = powers.product([signature.a, 1n], [key.s, r]);
    progress(0.5);
    contributeDisclosure(key, powers, { a, disclosed }, 0n, responsesTo(0n), transcript);
    progress(1);
    const nonRevocation =
      unrevoked &&
      commitToNonRevocation(
        key,
        powers,
        unrevoked.witness,
        entryAt(hidden, unrevoked.index),
        nextPart(),
      );
    const bounded = ranges.map((range) => ({
      index: range.index,
      respond: commitToRange(key, powers, range, entryAt(hidden, range.index), nextPart()),
    }));

    return (challenge) => {
      const responses = responsesTo(challenge);
      return {
        c: writeNumber(challenge),
        A: writeNumber(a),
        e_response: writeNumber(responses.e),
        v_response: writeNumber(responses.v),
        a_responses: writeByIndex(responses.hidden),
        a_disclosed: writeByIndex(disclosed),
        nonrev_proof: nonRevocation?.(challenge),
        rangeproofs: bounded.length > 0 ? rangeProofs(bounded, challenge) : undefined,
      };
    };
  };
}

/**
 * @param {IssuerPublicKey} key
 * @param {import("./powers.js").Powers} powers
 * @param {Claim} claim
 * @param {bigint} challenge
 * @param {{e: bigint, v: bigint, hidden: Map<number, bigint>}} responses
 * @param {import("./transcript.js").Transcript} transcript
 */
export function contributeDisclosure(key, powers, claim, challenge, responses, transcript) {
  const exponents = new Map(responses.hidden);
  claim.disclosed.forEach((value, index) =>
    exponents.set(index, challenge * key.sizes.exponentOf(value)),
  );
  const commitment = powers.product(
    [key.z, -challenge],
    [claim.a, responses.e + challenge * key.sizes.smallestE],
    [key.s, responses.v],
    ...key.raiseBases(exponents),
  );
  transcript.beginProof(claim.a, commitment);
}

/**
 * Puts each attribute among the disclosed, or gives it a randomiser.
 *
 * @param {Showing} showing
 * @param {Hidden} secret
 * @param {import("./randomness.js").Randomness} random
 */
function divide(showing, secret, random) {
  const { sizes } = showing.key;
  const hidden = new Map([[SECRET, secret]]);
  /** @type {Map<number, bigint>} */
  const disclosed = new Map();
  showing.attributes.forEach((value, at) => {
    const index = METADATA + at;
    if (showing.disclosed.has(index)) {
      disclosed.set(index, value);
    } else {
      const isPrime = index === showing.unrevoked?.index;
      const bits = isPrime ? PRIME_RANDOMISER : sizes.randomiser(sizes.attribute);
      hidden.set(index, new Hidden(sizes.exponentOf(value), random(bits)));
    }
  });
  return { hidden, disclosed };
}

/**
 * @param {{index: number, respond: Responder}[]} bounded
 * @param {bigint} challenge
 */
function rangeProofs(bounded, challenge) {
  /** @type {Record<number, object[]>} */
  const byIndex = {};
  for (const { index, respond } of bounded) {
    (byIndex[index] ??= []).push(respond(challenge));
  }
  return byIndex;
}
