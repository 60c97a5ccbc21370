// Shows that U hides the holder's secret, its shares of random attributes, and nothing else
// (gabi's ProofU).

import { SECRET } from "./credential-type.js";
import { Hidden } from "./hidden.js";
import { writeByIndex, writeNumber } from "./wire.js";

/** @import { IssuerPublicKey } from "./issuer-public-key.js" */

/** @typedef {{blinding: bigint, secret: bigint, shares: Map<number, bigint>}} Exponents */

/**
 * @param {IssuerPublicKey} key
 * @param {bigint} blinding
 * @param {Map<number, bigint>} shares
 * @returns {import("./proof-list.js").Prover}
 */
export function commitmentProver(key, blinding, shares) {
  const { sizes } = key;
  return (secret, { transcript, random, progress }) => {
    const v = new Hidden(blinding, random(sizes.randomiser(sizes.blinding)));
    /** @type {Map<number, Hidden>} */
    const hidden = new Map();
    shares.forEach((share, index) =>
      hidden.set(index, new Hidden(share, random(sizes.randomiser(sizes.attribute)))),
    );
    const responsesTo = (/** @type {bigint} */ challenge) => ({
      blinding: v.response(challenge),
      secret: secret.response(challenge),
      shares: Hidden.responses(hidden, challenge),
    });

    const powers = key.powers();
    const u = powers.product(...represent(key, { blinding, secret: secret.value, shares }));
    progress(0.5);
    contributeCommitment(key, powers, u, 0n, responsesTo(0n), transcript);
    progress(1);

    return (challenge) => {
      const responses = responsesTo(challenge);
      return {
        U: writeNumber(u),
        c: writeNumber(challenge),
        v_prime_response: writeNumber(responses.blinding),
        s_response: writeNumber(responses.secret),
        m_user_responses: shares.size > 0 ? writeByIndex(responses.shares) : undefined,
      };
    };
  };
}

/**
 * @param {IssuerPublicKey} key
 * @param {import("./powers.js").Powers} powers
 * @param {bigint} u
 * @param {bigint} challenge
 * @param {Exponents} responses
 * @param {import("./transcript.js").Transcript} transcript
 */
export function contributeCommitment(key, powers, u, challenge, responses, transcript) {
  transcript.beginProof(u, powers.product([u, -challenge], ...represent(key, responses)));
}

/**
 * @param {IssuerPublicKey} key
 * @param {Exponents} exponents
 * @returns {import("./powers.js").Power[]}
 */
function represent(key, { blinding, secret, shares }) {
  return [[key.s, blinding], ...key.raiseBases([[SECRET, secret], ...shares])];
}
