import { Hidden } from "./hidden.js";
import { Parameters } from "./parameters.js";
import { partOf } from "./progress.js";
import { writeNumber } from "./wire.js";

/**
 * What the proofs of one list share while they are made.
 *
 * @typedef {object} Session
 * @property {import("./transcript.js").Transcript} transcript
 * @property {import("./randomness.js").Randomness} random
 * @property {import("./progress.js").Progress} progress
 */

/**
 * Gives a proof as it is sent. It must be called once: a second answer would reveal every secret.
 *
 * @typedef {(challenge: bigint) => object} Responder
 */

/**
 * Draws fresh randomisers, and adds one proof's commitments to the transcript.
 *
 * @typedef {(secret: Hidden, session: Session) => Responder} Prover
 */

/**
 * Proofs about one secret under one challenge, with its pseudonym if there is a scope.
 *
 * @param {bigint} secret
 * @param {Prover[]} provers
 * @param {import("./scope.js").Scope | undefined} scope
 * @param {Session} session
 */
export function proveAll(secret, provers, scope, session) {
  const hidden = new Hidden(secret, session.random(Parameters.SECRET_RANDOMISER));
  const responders = provers.map((prover, position) =>
    prover(hidden, { ...session, progress: partOf(session.progress, position, provers.length) }),
  );
  const pseudonym = scope && writeNumber(scope.commit(hidden, session.transcript));
  const challenge = session.transcript.challenge();
  return { proofs: responders.map((respond) => respond(challenge)), pseudonym };
}
