/** @import { Bytes } from "../../support/bytes.js" */
/** @import { Offer } from "./issuance-messages.js" */
/** @import { Point, Randomness } from "./suite.js" */
import { invertCt } from "../../libraries/inverse.js";
import { signatureChallenge } from "./token.js";

/**
 * @typedef {ReturnType<typeof blindOffer>[number]} Blinding A token that lacks only the issuer's
 *   response. The points and `sigmaC` are the specification's primed ones.
 */

// A table of this width costs about as much as two multiplications without one.
const TABLE_WIDTH = 4;

/**
 * The holder's step for each token of an offer.
 *
 * @param {Offer} offer
 * @param {Point | undefined} hd
 * @param {Bytes} proverInformation
 * @param {Randomness} random
 * @param {(done: number) => void} progress
 */
export function blindOffer(offer, hd, proverInformation, random, progress) {
  const { suite } = offer.content.key;
  const g0 = offer.content.key.g0.precompute(TABLE_WIDTH);
  const gamma = offer.content.gamma(hd).precompute(TABLE_WIDTH);
  const issuersZ = offer.sigmaZ.precompute(TABLE_WIDTH);
  return offer.commitments.map((commitment, position, all) => {
    const alpha = random(suite);
    const beta1 = random(suite);
    const beta2 = random(suite);
    const token = {
      h: suite.times(alpha, gamma),
      proverInformation,
      sigmaZ: suite.times(alpha, issuersZ),
    };
    const sigmaA = suite.times(beta1, g0).add(suite.times(beta2, suite.g)).add(commitment.sigmaA);
    // β1·σz′ + β2·h + α·σb, on the bases whose tables the whole batch shares.
    const sigmaB = suite
      .times(alpha * beta1, issuersZ)
      .add(suite.times(alpha * beta2, gamma))
      .add(suite.times(alpha, commitment.sigmaB));
    const sigmaC = signatureChallenge(suite, token, sigmaA, sigmaB);
    progress((position + 1) / all.length);
    return {
      token: { ...token, sigmaC },
      sigmaA,
      sigmaB,
      blindedChallenge: suite.Zq.add(sigmaC, beta1),
      beta2,
      tokenKey: invertCt(alpha, suite.Zq.ORDER),
    };
  });
}
