import assert from "node:assert/strict";
import { test } from "node:test";
import { Audience, ProofRequest } from "../../src/protocols/idemix/index.js";
import { bitLength } from "../../src/protocols/idemix/numbers.js";
import {
  anyOf,
  holder,
  issue,
  MEMBER,
  newHolder,
  optionally,
  PERSON,
  POINTS,
  prove,
  query,
  requestOf,
  select,
  SHOP,
  spoiled,
  ZOE,
} from "./fixtures.js";
import { Chain, NOW, prime, WEEK } from "./issuer.js";
import { number } from "./vectors.js";

const chain = new Chain();
const person = issue(PERSON, ZOE);
const member = issue(MEMBER, POINTS, { chain });

const born = (bound) => query(PERSON, { bounds: [{ attribute: "birthdate", ...bound }] });
const ask = (...requirements) => select(requestOf(requirements), [person]);
const NAME = query(PERSON, { disclose: ["name"] });
const EVERYTHING = requestOf([anyOf(born({ atMost: "2008-12-21" })), anyOf(query(MEMBER))], {
  accumulator: chain.revoke([prime(195)]).update(),
  pseudonym: true,
});

test("a showing reveals what was asked, and an absent value as absent", () => {
  const ready = ask(anyOf(query(PERSON, { disclose: ["name", "nickname"] })));

  assert.deepEqual([...ready.parts[0].disclosed], [["name", "Zoë"]]);
  assert.deepEqual(prove(ready), { disclosed: [{ name: "Zoë" }], pseudonym: undefined });
});

test("a bound holds on the very day, and not a day beyond", () => {
  for (const bound of [{ atMost: "1969-07-20" }, { atLeast: "1969-07-20" }]) {
    assert.deepEqual(prove(ask(anyOf(born(bound)))).disclosed, [{}]);
  }
  for (const bound of [{ atMost: "1969-07-19" }, { atLeast: "1969-07-21" }]) {
    assert.equal(ask(anyOf(born(bound))).reason, "STATEMENT_FALSE");
  }
});

test("the first alternative that is true is chosen", () => {
  const otherName = { ...NAME, oneOf: { name: ["Ann"] } };
  const ready = ask(anyOf(query(MEMBER), otherName, NAME, query(PERSON)));
  assert.deepEqual(ready.choices(), [2]);
});

test("an optional requirement is left out if it is unmet, or if the user wishes", () => {
  const ready = ask(optionally(query(MEMBER)), optionally(NAME), anyOf(query(PERSON)));

  assert.deepEqual(ready.choices(), [-1, 0, 0]);
  assert.deepEqual(prove(ready.withoutOptional()).disclosed, [{}]);
});

test("a credential answers for its type with optional attributes appended, and for no other", () => {
  const appended = (more) => ({ ...PERSON, attributes: [...PERSON.attributes, more] });
  const title = { name: "title", kind: "text" };
  const later = query(appended({ ...title, optional: true }), { disclose: ["title"] });
  const renamed = spoiled(PERSON, "attributes.0.name", "colour");

  assert.deepEqual(prove(ask(anyOf(later))).disclosed, [{}]);
  for (const type of [appended(title), renamed, { ...PERSON, attributes: [] }]) {
    assert.equal(ask(anyOf(query(type))).reason, "MISSING_CREDENTIAL");
  }
});

test("an unmet requirement says what is wrong with the nearest credential", () => {
  const request = requestOf([anyOf(NAME)]);
  const parsed = ProofRequest.fromJson(JSON.stringify(request));

  assert.equal(select(request, [person], person.expiry).reason, "EXPIRED");
  assert.equal(select(request, [person], new Date(NOW - WEEK)).reason, "EXPIRED");
  assert.equal(select({ ...request, keys: [] }, [person]).reason, "UNTRUSTED_ISSUER");
  assert.equal(newHolder().startShowing(parsed, [person], NOW).reason, "WRONG_SECRET");
  assert.equal(select(request, [member, person], person.expiry).nearest, person);
});

test("a pseudonym is the same at one service, and another at the next", () => {
  const ready = select(requestOf([anyOf(NAME)], { pseudonym: true }), [person]);
  const { pseudonym } = prove(ready);

  assert.equal(prove(ready).pseudonym, pseudonym);
  assert.notEqual(prove(ready, new Audience(SHOP.verifier, "bar")).pseudonym, pseudonym);
});

test("two showings share no number but the public ones, and every secret is well covered", () => {
  const ready = select(EVERYTHING, [person, member]);
  const [one, other] = [1, 2].map(() => JSON.parse(holder.finishShowing(ready, SHOP).toJson()));
  const numbers = (proofs) => JSON.stringify(proofs).match(/[\w+/=]{20,}/g);
  const open = one.proofs.flatMap((proof) => [proof.a_disclosed[1], proof.nonrev_proof?.sacc.data]);
  const shared = numbers(one.proofs).filter((each) => numbers(other.proofs).includes(each));
  assert.deepEqual(shared, open.filter(Boolean));

  // A short randomiser would verify all the same. The vectors have none for these two proofs.
  const [{ ds, vs, v5 }] = one.proofs[0].rangeproofs[3];
  const { beta, delta, epsilon, zeta } = one.proofs[1].nonrev_proof.responses;
  for (const [bits, responses] of [
    [512, ds],
    [640, vs],
    [770, [v5]],
    [579, [one.proofs[1].a_responses[4]]],
    [2046 + 579, [beta, delta]],
    [2046 + 384, [epsilon, zeta]],
  ]) {
    responses.forEach((response) => assert.ok(bitLength(number(response)) > bits - 40, `${bits}`));
  }
});

test("progress rises to 1, in the selection and in the proofs", () => {
  const request = ProofRequest.fromJson(JSON.stringify(EVERYTHING));
  const [selecting, proving] = [[], []];
  const ready = holder.startShowing(request, [person, member], NOW, (done) => selecting.push(done));
  holder.finishShowing(ready, SHOP, (done) => proving.push(done));

  for (const steps of [selecting, proving]) {
    assert.deepEqual(steps, steps.toSorted());
    assert.ok(steps.length > 1 && steps[0] > 0);
    assert.equal(steps.at(-1), 1);
  }
  assert.deepEqual(prove(ready).disclosed, [{}, {}]);
});
