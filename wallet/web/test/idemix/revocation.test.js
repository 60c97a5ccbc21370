import assert from "node:assert/strict";
import { test } from "node:test";
import { Accumulator, Credential } from "../../src/protocols/idemix/index.js";
import {
  anyOf,
  issue,
  MEMBER,
  optionally,
  PERSON,
  POINTS,
  prove,
  query,
  requestOf,
  select,
  spoiled,
  ZOE,
} from "./fixtures.js";
import { Chain, KEY, prime } from "./issuer.js";

/** Short primes revoke as well as long ones, and sooner. */
const others = (count) => Array.from({ length: count }, () => prime(48));
const parse = (update) => Accumulator.fromJson(JSON.stringify(update), KEY);

const handle = prime(195);
const first = new Chain();
const after100 = first.revoke(others(100));
const after101 = after100.revoke(others(1));
const after250 = after101.revoke(others(149));
const person = issue(PERSON, ZOE);
const member = issue(MEMBER, POINTS, { chain: first, handle });

function showAt(chain, credential, requirements = [anyOf(query(MEMBER))]) {
  return select(requestOf(requirements, { accumulator: chain.update() }), [credential, person]);
}

test("a witness catches up by 100 revocations from the request, and is given to store", () => {
  const ready = showAt(after100, member);
  const stored = Credential.fromJson(ready.parts[0].credential.toJson());

  assert.deepEqual(prove(ready).disclosed, [{}]);
  assert.equal(stored.id, member.id);
  assert.equal(stored.witnessIndex, 100);
  assert.equal(stored.updatedTo(parse(after100.update())), stored);
});

test("a witness that is further behind needs the whole accumulator", () => {
  assert.equal(showAt(after101, member).reason, "MISSING_UPDATES");

  const steps = [];
  const updated = member.updatedTo(parse(after250.update(250)), (done) => steps.push(done));

  assert.deepEqual(steps, [0.4, 0.8, 1]);
  assert.equal(JSON.parse(updated.toJson()).witness.events.e.length, 100);
  assert.deepEqual(prove(showAt(after250, updated)).disclosed, [{}]);
});

test("a witness goes back by up to 100 revocations, and the newer one is kept", () => {
  const ahead = issue(MEMBER, POINTS, { chain: after100 });
  const ready = showAt(first, ahead);

  assert.deepEqual(prove(ready).disclosed, [{}]);
  assert.equal(ready.parts[0].credential, ahead);
  const further = ahead.updatedTo(parse(after101.update()));
  assert.equal(showAt(first, further).reason, "STALE_ACCUMULATOR");
});

test("a revoked credential cannot be shown, and another alternative is taken", () => {
  const revoked = first.revoke([prime(195), handle]);

  assert.equal(showAt(revoked, member).reason, "REVOKED");
  assert.deepEqual(showAt(revoked, member, [anyOf(query(MEMBER), query(PERSON))]).choices(), [1]);
});

test("a witness out of step ends the search, so that no answer tells its age or chain", () => {
  for (const requirements of [
    [anyOf(query(MEMBER), query(PERSON))],
    [anyOf(query(PERSON)), optionally(query(MEMBER))],
  ]) {
    assert.equal(showAt(after101, member, requirements).reason, "MISSING_UPDATES");
    assert.equal(showAt(new Chain(), member, requirements).reason, "WRONG_ACCUMULATOR");
  }
});

test("checking an update refuses what following it would", () => {
  const fork = member.updatedTo(parse(first.revoke(others(1)).update()));
  for (const [credential, update, reason] of [
    [member, first.revoke([handle]).update(), "REVOKED"],
    [member, after101.update(), "MISSING_UPDATES"],
    [fork, after100.update(), "WRONG_ACCUMULATOR"],
  ]) {
    assert.throws(() => credential.checkCanFollow(parse(update)), { reason });
    assert.throws(() => credential.updatedTo(parse(update)), { reason });
  }
  member.checkCanFollow(parse(after100.update()));
});

test("another type's accumulator does not fit, and none is no better", () => {
  const another = new Chain();

  assert.equal(showAt(another, member).reason, "WRONG_ACCUMULATOR");
  assert.equal(showAt(another.revoke(others(1)), member).reason, "WRONG_ACCUMULATOR");
  assert.equal(select(requestOf([anyOf(query(MEMBER))]), [member]).reason, "WRONG_ACCUMULATOR");
});

test("a request has exactly the latest 100 revocations", () => {
  for (const count of [0, 99]) {
    const request = requestOf([anyOf(query(MEMBER))], { accumulator: after250.update(count) });
    assert.throws(() => select(request, []), { name: "FormatError", message: /latest 100/ });
  }
});

test("revocations are counted before their chain is checked", () => {
  const tooMany = Array(101).fill(1);
  const update = spoiled(first.update(), "e.e", tooMany);
  const stored = spoiled(JSON.parse(member.toJson()), "witness.events.e", tooMany);
  for (const read of [
    () => select(requestOf([anyOf(query(MEMBER))], { accumulator: update }), []),
    () => Credential.fromJson(JSON.stringify(stored)),
    () => Accumulator.fromJson(JSON.stringify(update), KEY, 100),
  ]) {
    assert.throws(read, { name: "FormatError", message: /at most 100 items/ });
  }
});

test("a request has at most 512 keys", () => {
  const request = requestOf([anyOf(query(PERSON))]);
  const withKeys = (count) => ({ ...request, keys: Array(count).fill(request.keys[0]) });

  assert.deepEqual(select(withKeys(512), [person]).choices(), [0]);
  assert.throws(() => select(withKeys(513), [person]), /keys must be a list of at most 512/);
});

test("an accumulator needs its issuer's signature, and revocations that lead to it", () => {
  const update = after100.update();
  const data = Buffer.from(update.sacc.data, "base64");
  const withData = (bytes) => spoiled(update, "sacc.data", bytes.toString("base64"));
  for (const [bad, message] of [
    [withData(Buffer.from(data.with(-1, data.at(-1) ^ 1))), /not signed/],
    [withData(Buffer.concat([data, Buffer.of(0)])), /CBOR/],
    [withData(Buffer.concat([Buffer.of(0xb8, 2), data.subarray(1)])), /CBOR/],
    [spoiled(update, "e.e.3", "Aw=="), /lead to/],
    [spoiled(update, "e.e.3", ""), /above 0/],
    [spoiled(update, "e.e.3", "/".repeat(36)), /196 bits/],
    [spoiled(update, "e.i", 2), /lead to/],
    [{ ...update, version: 2 }, /version 2/],
  ]) {
    assert.throws(() => parse(bad), { name: "FormatError", message });
  }
});
