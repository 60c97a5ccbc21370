// Verifies a list of proofs. A phone never does, so this is not shipped; but the equations, the
// challenge and the encodings are the shipped ones, which is how outside proofs come to test them.

import { contributeCommitment } from "../../src/protocols/idemix/commitment-proof.js";
import { METADATA, SECRET } from "../../src/protocols/idemix/credential-type.js";
import { contributeDisclosure } from "../../src/protocols/idemix/disclosure-proof.js";
import { Limits } from "../../src/protocols/idemix/limits.js";
import {
  contributeNonRevocation,
  PRIME_RANDOMISER,
  SLACK,
} from "../../src/protocols/idemix/non-revocation-proof.js";
import { Parameters } from "../../src/protocols/idemix/parameters.js";
import { power } from "../../src/protocols/idemix/powers.js";
import { contributeRange } from "../../src/protocols/idemix/range-proof.js";
import { demand, demandBits } from "../../src/protocols/idemix/refusal.js";
import { GAMMA } from "../../src/protocols/idemix/scope.js";
import { SignedAccumulator } from "../../src/protocols/idemix/signed-accumulator.js";
import { Transcript } from "../../src/protocols/idemix/transcript.js";
import { readByIndex, readNumber } from "../../src/protocols/idemix/wire.js";

/**
 * The statement has `context`, `nonce`, perhaps a `scope`, and a slot for each proof: either
 * {key, blindIndices} or {key, lastIndex, ranges, unrevoked?: {index, isCurrent}}.
 */
export function verifyProofs(proofs, pseudonym, statement) {
  const { challenge, transcript } = reconstruct(proofs, pseudonym, statement);
  demand(transcript.challenge() === challenge, "BAD_PROOF", "The challenge does not follow");
}

/** Makes every check but the last, which is to compare the challenge. */
export function reconstruct(json, pseudonymJson, { context, nonce, scope, slots }) {
  const proofs = json.items(Limits.PROOFS);
  asked(proofs.length > 0 && proofs.length === slots.length, "one proof for each slot");
  asked(!pseudonymJson === !scope, "a pseudonym with a scope, and none without");
  const challenge = readNumber(proofs[0].get("c"));
  demandBits(challenge, Parameters.CHALLENGE, "c");

  const transcript = new Transcript(context, nonce);
  const secrets = proofs.map((proof, position) => {
    const slot = slots[position];
    demand(readNumber(proof.get("c")) === challenge, "BAD_PROOF", "The challenges differ");
    asked(!proof.optional("A") === "blindIndices" in slot, "the slot's kind of proof");
    const check = proof.optional("A") ? checkDisclosure : checkCommitment;
    return check(proof, slot, { key: slot.key, powers: slot.key.powers(), challenge, transcript });
  });
  demand(new Set(secrets).size === 1, "DIFFERENT_HOLDERS", "The secrets differ");

  if (scope) {
    const pseudonym = readNumber(pseudonymJson);
    demand(
      pseudonym > 1n && pseudonym < GAMMA && power(pseudonym, GAMMA / 2n, GAMMA) === 1n,
      "OUT_OF_RANGE",
      "The pseudonym is not in its group",
    );
    scope.contribute(pseudonym, challenge, secrets[0], transcript);
  }
  return { challenge, transcript };
}

/** Gives the response for the secret. */
function checkCommitment(proof, slot, { key, powers, challenge, transcript }) {
  const { sizes } = key;
  const responses = {
    blinding: response(proof.get("v_prime_response"), sizes.blinding, key),
    // The format gives this randomiser one bit more when the proof stands alone.
    secret: response(proof.get("s_response"), sizes.attribute + 1, key),
    shares: readByIndex(proof.optional("m_user_responses"), (share) =>
      response(share, sizes.attribute, key),
    ),
  };
  asked(String([...responses.shares.keys()]) === String(slot.blindIndices), "the random shares");
  contributeCommitment(key, powers, unit(proof.get("U"), key), challenge, responses, transcript);
  return responses.secret;
}

/** Gives the response for the secret. */
function checkDisclosure(proof, slot, session) {
  const { key, powers, challenge, transcript } = session;
  const disclosed = readByIndex(proof.get("a_disclosed"), readNumber);
  const hidden = readByIndex(proof.get("a_responses"), (each) =>
    response(each, key.sizes.attribute, key),
  );
  const indices = [...Array(hidden.size + disclosed.size).keys()];
  asked(hidden.has(SECRET) && disclosed.has(METADATA), "a hidden secret and open metadata");
  asked(
    indices.every((index) => hidden.has(index) !== disclosed.has(index)),
    "each attribute either hidden or disclosed",
  );
  asked(indices.length <= Math.min(slot.lastIndex + 1, key.bases.length), "no more attributes");
  const responses = {
    e: response(proof.get("e_response"), Parameters.E_INTERVAL, key),
    v: response(proof.get("v_response"), key.sizes.v, key),
    hidden,
  };
  const claim = { a: unit(proof.get("A"), key), disclosed };
  contributeDisclosure(key, powers, claim, challenge, responses, transcript);

  const nonRevocation = proof.optional("nonrev_proof");
  asked(!nonRevocation === !slot.unrevoked, "a non-revocation proof just where there must be one");
  if (nonRevocation) {
    checkNonRevocation(nonRevocation, slot.unrevoked, hidden.get(slot.unrevoked.index), session);
  }

  const lists = readByIndex(proof.optional("rangeproofs"), (list) => list.items(Limits.RANGES, 1));
  const ranges = [...lists].flatMap(([index, list]) => list.map((range) => ({ index, range })));
  asked(ranges.length === slot.ranges.length, "one range proof for each bound");
  ranges.forEach(({ index, range }, position) => {
    asked(index === slot.ranges[position].index && hidden.has(index), "that hidden attribute");
    checkRange(range, slot.ranges[position], hidden.get(index), session);
  });
  return hidden.get(SECRET);
}

function checkNonRevocation(proof, unrevoked, prime, { key, powers, challenge, transcript }) {
  asked(prime !== undefined, "a hidden revocation attribute");
  demandBits(prime - 1n, PRIME_RANDOMISER + 1, "The revocation attribute's response");
  const sized = (name, bits) => bounded(proof.get("responses").get(name), key.sizes.modulus + bits);
  const responses = {
    prime,
    beta: sized("beta", PRIME_RANDOMISER),
    delta: sized("delta", PRIME_RANDOMISER),
    epsilon: sized("epsilon", SLACK),
    zeta: sized("zeta", SLACK),
  };
  // The format lets C_u be a product of two elements that was never reduced.
  const blindedWitness = readNumber(proof.get("C_u"));
  demand(blindedWitness < key.n ** 2n, "OUT_OF_RANGE", "C_u is too large");
  key.demandUnit(blindedWitness % key.n, "C_u");
  const head = new SignedAccumulator(proof.get("sacc"));
  demand(unrevoked.isCurrent(head), "WRONG_ACCUMULATOR", "Another accumulator was asked for");
  head.checkSignedBy(key);
  const claim = { blindings: unit(proof.get("C_r"), key), blindedWitness, accumulator: head.value };
  contributeNonRevocation(key, powers, claim, challenge, responses, transcript);
}

function checkRange(proof, range, attribute, { key, powers, challenge, transcript }) {
  const { attribute: attributeBits } = key.sizes;
  const claim = {
    index: range.index,
    sign: BigInt(proof.get("sign").integer(-1, 1)),
    factor: BigInt(proof.get("a").integer()),
    k: readNumber(proof.get("k")),
    rootBits: proof.get("l_d").integer(0, attributeBits),
    roots: proof
      .get("Cs")
      .items(4, 3)
      .map((root) => unit(root, key)),
  };
  const count = claim.roots.length;
  const [factor, k] = count === 4 ? [1n, range.bound] : [4n, 4n * range.bound - 2n];
  asked(claim.sign === range.sign && claim.factor === factor && claim.k === k, "that bound");
  const list = (name, bits) =>
    proof
      .get(name)
      .items(count, count)
      .map((each) => response(each, bits, key));
  const responses = {
    attribute,
    roots: list("ds", claim.rootBits),
    blindings: list("vs", attributeBits),
    cross: response(proof.get("v5"), attributeBits + claim.rootBits + 2, key),
  };
  contributeRange(key, powers, claim, challenge, responses, transcript);
}

/** A response has at most one bit more than the randomiser of its secret. */
function response(json, secretBits, key) {
  return bounded(json, key.sizes.randomiser(secretBits) + 1);
}

function bounded(json, maxBits) {
  const value = readNumber(json);
  demandBits(value, maxBits, json.name);
  return value;
}

function unit(json, key) {
  const value = readNumber(json);
  key.demandUnit(value, json.name);
  return value;
}

export function asked(rule, what) {
  demand(rule, "NOT_AS_ASKED", `The verifier asked for ${what}`);
}
