import assert from "node:assert/strict";
import { test } from "node:test";
import { Credential } from "../../src/protocols/idemix/index.js";
import { writeNumber } from "../../src/protocols/idemix/wire.js";
import { beginIssuance, commit, issue, MEMBER, PERSON, POINTS, spoiled, ZOE } from "./fixtures.js";
import { Chain, KEY, NOW, offerOf, prime, WEEK } from "./issuer.js";

const THIS_WEEK = Math.floor(NOW / WEEK);
const MINUTE = 60_000;
const chain = new Chain();

test("a credential holds what was offered, and survives being stored", () => {
  const stored = issue(PERSON, ZOE).toJson();
  const credential = Credential.fromJson(stored);

  assert.deepEqual(Object.fromEntries(credential.values), ZOE);
  assert.deepEqual(credential.expiry, new Date((THIS_WEEK + 26) * WEEK));
  assert.equal(credential.toJson(), stored);
});

test("the issuer's share does not decide a random attribute", () => {
  const serial = () => issue(MEMBER, POINTS, { chain, share: 5n }).values.get("serial");
  assert.notEqual(serial(), serial());
});

test("the holder commits under no key whose proof was not checked", () => {
  assert.throws(() => commit(offerOf(PERSON, ZOE), { key: { key: KEY } }), {
    reason: "MALFORMED_KEY",
  });
});

for (const [mark, offer] of Object.entries({
  "another key": { ...offerOf(PERSON, ZOE), key: "A".repeat(43) },
  "another type": { ...offerOf(PERSON, ZOE), type: { ...PERSON, attributes: [] } },
  "last week's date": offerOf(PERSON, ZOE, { week: THIS_WEEK - 1 }),
  "next week's date": offerOf(PERSON, ZOE, { week: THIS_WEEK + 1 }),
  "a validity of its own": offerOf(PERSON, ZOE, { validityWeeks: 27 }),
  "another key's counter": offerOf(PERSON, ZOE, { counter: 8 }),
  "another type's hash": offerOf(PERSON, ZOE, { id: "marked" }),
})) {
  test(`an offer with ${mark} is not as published`, () => {
    assert.throws(() => commit(offer, { type: PERSON }), { reason: "NOT_AS_PUBLISHED" });
  });
}

test("clocks may differ by an hour at the turn of the week, and no more", () => {
  const late = (minutes) => ({ now: new Date((THIS_WEEK + 1) * WEEK + minutes * MINUTE) });
  assert.ok(commit(offerOf(PERSON, ZOE), late(59)).commitment);
  assert.throws(() => commit(offerOf(PERSON, ZOE), late(60)), { reason: "NOT_AS_PUBLISHED" });
});

test("an offer dated after its key's expiry is refused", () => {
  const offer = offerOf(PERSON, ZOE, { week: THIS_WEEK + 2 });
  const now = new Date(NOW.getTime() + 2 * WEEK);
  assert.throws(() => commit(offer, { now }), { reason: "KEY_EXPIRED" });
});

const { answer, finish } = beginIssuance(MEMBER, POINTS, { chain });

for (const [path, value, reason, message] of [
  ["signature.A", "", "BAD_SIGNATURE", /not a unit/],
  ["signature.e", writeNumber(2n ** 644n + 2n ** 119n + 1n), "BAD_SIGNATURE", /interval/],
  ["signature.v", "AQ==", "BAD_SIGNATURE", /these attributes/],
  ["proof.e_response", "AQ==", "BAD_SIGNATURE", /well formed/],
  ["proof.e_response", writeNumber(2n ** 2048n), "OUT_OF_RANGE", /e_response/],
  ["proof.c", writeNumber(2n ** 256n), "OUT_OF_RANGE", /c has/],
  ["m_issuer", {}, "BAD_SIGNATURE", /m_issuer/],
  ["m_issuer.2", "AQ==", "BAD_SIGNATURE", /m_issuer/],
  ["m_issuer.3", writeNumber(2n ** 255n), "OUT_OF_RANGE", /share/],
  ["nonrev", undefined, "BAD_SIGNATURE", /witness must come/],
  ["nonrev.e", "Ag==", "BAD_SIGNATURE", /odd prime/],
  ["nonrev.u", "", "OUT_OF_RANGE", /witness is not a unit/],
  ["nonrev.u", "BA==", "WRONG_ACCUMULATOR", /does not fit/],
  ["nonrev.sacc.pk", 8, "WRONG_ACCUMULATOR", /not signed/],
]) {
  test(`an answer with a spoiled ${path} is refused: ${message.source}`, () => {
    assert.throws(() => finish(spoiled(answer, path, value)), { reason, message });
  });
}

test("a refused answer does not spend the pending issuance", () => {
  assert.equal(finish(answer).values.get("points"), "1200");
});

test("a valid signature is refused if it would mark the showings", () => {
  assert.throws(() => issue(PERSON, ZOE, { v: 2n ** 2821n }), { message: /v is too long/ });
  assert.throws(() => issue(MEMBER, POINTS, { chain, handle: prime(90) * prime(90) }), {
    message: /odd prime/,
  });
});
