// The sizes are those for a 2048-bit key, written out so that they do not follow the code.

import assert from "node:assert/strict";
import { test } from "node:test";
import { pow } from "@noble/curves/abstract/modular.js";
import { readNumber } from "../../src/protocols/idemix/wire.js";
import { Json } from "../../src/support/json.js";
import { Draws } from "../support/draws.js";
import {
  anyOf,
  commit,
  holder,
  issue,
  MEMBER,
  POINTS,
  query,
  requestOf,
  select,
  SHOP,
} from "./fixtures.js";
import { Chain, KEY, offerOf } from "./issuer.js";

const number = (text) => readNumber(new Json(text, "number"));

/** A response is a randomiser plus the challenge times a secret. This gives the secret. */
function opener(draws, proof) {
  const c = number(proof.c);
  return (name, bits, text) => {
    const response = number(text);
    const fits = (drawn) => (response - drawn) % c === 0n;
    return (response - draws.take(`The randomiser of ${name}`, bits, fits)) / c;
  };
}

const offer = offerOf(MEMBER, POINTS);
const chain = new Chain();
const member = issue(MEMBER, POINTS, { chain });
const bounded = query(MEMBER, { bounds: [{ attribute: "points", atLeast: "1000" }] });
const request = requestOf([anyOf(bounded)], { accumulator: chain.update(), pseudonym: true });
const ready = select(request, [member]);

for (const run of ["first", "second"]) {
  test(`a ${run} commitment draws each of its random values afresh and in full`, async () => {
    const [message, draws] = await Draws.during(() =>
      JSON.parse(commit(offer).commitment.toJson()),
    );
    const [proof] = message.combinedProofs;
    const open = opener(draws, proof);

    draws.takeExactly("The nonce", 128, number(message.n_2));
    open("the secret", 592, proof.s_response);
    draws.takeExactly("The blinding", 2176, open("the blinding", 2560, proof.v_prime_response));
    draws.takeExactly("The share", 255, open("the share", 640, proof.m_user_responses[3]));
  });

  test(`a ${run} showing draws each of its random values afresh and in full`, async () => {
    const [shown, draws] = await Draws.during(() => holder.finishShowing(ready, SHOP).toJson());
    const [proof] = JSON.parse(shown).proofs;
    const open = opener(draws, proof);

    const { signature } = JSON.parse(member.toJson());
    const r = (number(signature.v) - open("v", 3204, proof.v_response)) / number(signature.e);
    draws.takeExactly("The signature's blinding", 2176, r);
    assert.equal(number(proof.A), (number(signature.A) * pow(KEY.s, r, KEY.n)) % KEY.n);
    open("e", 504, proof.e_response);
    open("the secret", 592, proof.a_responses[0]);
    assert.equal(open("the points", 640, proof.a_responses[2]), 1200n);
    open("the serial", 640, proof.a_responses[3]);
    open("the revocation prime", 579, proof.a_responses[4]);

    const { responses } = proof.nonrev_proof;
    for (const name of ["epsilon", "zeta"]) {
      draws.takeExactly(name, 2046, open(name, 2430, responses[name]));
    }
    open("beta", 2625, responses.beta);
    open("delta", 2625, responses.delta);

    const [range] = proof.rangeproofs[2];
    for (const at of [0, 1, 2, 3]) {
      open("a root", 512, range.ds[at]);
      draws.takeExactly("A root's blinding", 256, open("a root's blinding", 640, range.vs[at]));
    }
    open("the cross terms", 770, range.v5);
  });
}
