import assert from "node:assert/strict";
import { challengeOf } from "../../src/protocols/idemix/challenge.js";
import { ClSignature } from "../../src/protocols/idemix/cl-signature.js";
import { disclosureProver } from "../../src/protocols/idemix/disclosure-proof.js";
import { UNWATCHED } from "../../src/protocols/idemix/progress.js";
import { proveAll } from "../../src/protocols/idemix/proof-list.js";
import { GAMMA, Scope } from "../../src/protocols/idemix/scope.js";
import { Transcript } from "../../src/protocols/idemix/transcript.js";
import { reconstruct, verifyProofs } from "./proof-checks.js";
import {
  byIndex,
  file,
  forCases,
  json,
  number,
  onTheWire,
  replaying,
  statement,
} from "./vectors.js";

const DER_TRUE = [0x01, 0x01, 0xff];

const ERROR_BY_RULE = {
  encoding: { name: "FormatError" },
  empty: { reason: "NOT_AS_ASKED" },
  unit: { reason: "OUT_OF_RANGE" },
  size: { reason: "OUT_OF_RANGE" },
  "pseudonym-group": { reason: "OUT_OF_RANGE" },
  indices: { reason: "NOT_AS_ASKED" },
  disjoint: { reason: "NOT_AS_ASKED" },
  "blind-indices": { reason: "NOT_AS_ASKED" },
  statement: { reason: "NOT_AS_ASKED" },
  "nonrev-missing": { reason: "NOT_AS_ASKED" },
  challenge: { reason: "BAD_PROOF" },
  "stale-accumulator": { reason: "WRONG_ACCUMULATOR" },
  "sacc-signature": { reason: "WRONG_ACCUMULATOR" },
};

const isValid = (vector) => vector.expect === "accept";

/** Attribute-based signatures and plain range proofs have a hash that no log-in accepts. */
const hasOtherHash = ({ verifier }) =>
  verifier.isSignature || (verifier.slots.some((slot) => slot.ranges) && !verifier.extendedContext);

function argumentsOf(vector) {
  return [json(vector.proofs), json(vector).optional("pseudonym"), statement(vector.verifier)];
}

function holdsUnderItsOwnHash(vector) {
  const { context, nonce, isSignature } = vector.verifier;
  const { challenge, transcript } = reconstruct(...argumentsOf(vector));
  const values = [number(context), ...transcript.contributions, number(nonce)];
  return challengeOf(values, isSignature ? DER_TRUE : []) === challenge;
}

forCases("hashes match", "hash", Boolean, ({ values, isSignature, hash }) => {
  assert.equal(challengeOf(values.map(number), isSignature ? DER_TRUE : []), number(hash));
});

forCases("valid proofs are accepted", "proofs", isValid, (vector) => {
  if (hasOtherHash(vector)) {
    assert.ok(holdsUnderItsOwnHash(vector));
    assert.throws(() => verifyProofs(...argumentsOf(vector)), { reason: "BAD_PROOF" });
  } else {
    verifyProofs(...argumentsOf(vector));
  }
});

forCases(
  "invalid proofs are refused by the rule that they break",
  "proofs",
  (vector) => !isValid(vector),
  (vector) => {
    if (vector.verifier.isSignature) {
      assert.ok(!holdsUnderItsOwnHash(vector));
    }
    const expected = vector.rule ? { ...ERROR_BY_RULE[vector.rule] } : { name: "RefusedError" };
    assert.throws(() => verifyProofs(...argumentsOf(vector)), expected);
  },
);

forCases(
  "the holder reproduces gabi's proof from its randomness",
  "proofs",
  (vector) => vector.holderSecrets,
  ({ holderSecrets, verifier, proofs }) => {
    const { credential, r, eTilde, vTilde, mTildes } = holderSecrets;
    const { context, nonce, slots } = statement(verifier);
    const { key } = slots[0];
    const [secret, ...attributes] = credential.attributes.map(number);
    const [ofSecret, ...ofOthers] = byIndex(mTildes).values();
    const { random, lengths } = replaying([
      ofSecret,
      ...[r, eTilde, vTilde].map(number),
      ...ofOthers,
    ]);
    const prover = disclosureProver({
      key,
      signature: ClSignature.read(json(credential.signature)),
      attributes,
      disclosed: new Set(byIndex(proofs[0].a_disclosed).keys()),
      ranges: [],
    });
    const session = { transcript: new Transcript(context, nonce), random, progress: UNWATCHED };

    assert.deepEqual(onTheWire(proveAll(secret, [prover], undefined, session)), { proofs });
    const sizes = file("generated/parameters.json").sizes[key.sizes.modulus];
    const { LRA, LeCommit, LvCommit, LmCommit } = sizes;
    assert.deepEqual(lengths, [592, LRA, LeCommit, LvCommit, ...ofOthers.map(() => LmCommit)]);
  },
);

forCases(
  "the holder derives the pseudonym",
  "proofs",
  (vector) => vector.secret,
  (vector) => {
    const scope = new Scope(vector.verifier.scope);
    assert.equal(GAMMA, number(file(vector.file).Gamma));
    assert.equal(scope.pseudonymOf(1n), number(vector.g));
    assert.equal(scope.pseudonymOf(number(vector.secret)), number(vector.pseudonym));
  },
);
