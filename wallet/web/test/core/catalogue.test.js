import assert from "node:assert/strict";
import { test } from "node:test";
import { accumulatorsIn, parseCatalogue } from "../../src/core/credentials/catalogue.js";
import { Accumulator, IssuerPublicKey } from "../../src/protocols/idemix/index.js";
import { MEMBER, PERSON } from "../idemix/fixtures.js";
import { Chain, ISSUER, KEY, prime } from "../idemix/issuer.js";
import { assertSurvivesDamage } from "../support/damage.js";
import { Issuer } from "../uprove/issuer.js";

const message = (members) => JSON.stringify({ version: 1, ...members });
const chain = new Chain().revoke([prime(195), prime(195)]);

function entry(layout, accumulator) {
  const { key } = Issuer.generate({ type: layout.id, attributes: ["name"], validDays: 7 });
  return {
    id: layout.id,
    name: layout.id,
    idemix: [{ type: message(layout), key: KEY.toXml(), accumulator }],
    uProve: [JSON.stringify(key.write())],
  };
}

const TYPES = [entry(PERSON), entry(MEMBER, message(chain.update()))];

function read(change) {
  const catalogue = { issuer: ISSUER, name: "Issuer", types: structuredClone(TYPES) };
  change(...catalogue.types, catalogue);
  return parseCatalogue(message(catalogue), ISSUER);
}

test("a catalogue gives each type's keys and revocations", () => {
  const [person, member] = read(() => {});

  assert.ok(person.idemix[0].key.equals(KEY));
  assert.equal(person.uProve[0].schema.type, "person");
  assert.equal(member.idemix[0].accumulator.index, 2);
});

for (const [fault, field, change] of [
  ["is another issuer's", /issuer/, (_, __, all) => (all.issuer += "2")],
  ["lists a type twice", /earlier type/, (person, member) => (member.id = person.id)],
  ["lists a counter twice", /counter/, (person) => person.idemix.push(person.idemix[0])],
  ["lists a kid twice", /kid/, (person) => person.uProve.push(person.uProve[0])],
  ["has another type's token key", /this type/, (one, other) => (one.uProve = other.uProve)],
  ["has over 32 keys", /32/, (person) => (person.uProve = Array(33).fill(""))],
  ["has null for an accumulator", /not null/, (person) => (person.idemix[0].accumulator = null)],
  ["lacks an accumulator", /accumulator/, (_, member) => delete member.idemix[0].accumulator],
  [
    "holds back a revocation",
    /latest/,
    (_, member) => (member.idemix[0].accumulator = message(chain.update(1))),
  ],
  [
    "revokes two types under one key",
    /other revocable/,
    (person, member) =>
      (person.idemix = [{ ...member.idemix[0], type: message({ ...MEMBER, id: "b" }) }]),
  ],
]) {
  test(`a catalogue that ${fault} is refused`, () => {
    assert.throws(() => read(change), { name: "FormatError", message: field });
  });
}

const keyNumbered = (counter) =>
  IssuerPublicKey.fromXml(KEY.toXml().replace("<Counter>7<", `<Counter>${counter}<`));

/** A catalogue with the real accumulator under key 7, and an unreadable one under each other key. */
function withKeys(...counters) {
  const [real] = TYPES[1].idemix;
  const others = counters.map((at) => ({ ...real, key: keyNumbered(at).toXml(), accumulator: "" }));
  const types = [{ ...TYPES[1], idemix: [...others, real] }];
  return message({ issuer: ISSUER, name: "Issuer", types });
}

test("a catalogue's accumulators share one limit on their revocations", (t) => {
  const long = () => ({ remembered: 100_000, hasRecent: true });
  const { mock } = t.mock.method(Accumulator, "fromJson", long);

  parseCatalogue(withKeys(1, 2), ISSUER);

  const limits = mock.calls.map((call) => call.arguments[2]);
  assert.deepEqual(limits, [420_000, 320_000, 220_000]);
});

test("of a verifier's copy, only the accumulator that is needed is read, and once", (t) => {
  const { mock } = t.mock.method(Accumulator, "fromJson");
  const find = accumulatorsIn(withKeys(1), ISSUER);

  assert.deepEqual([find(KEY).index, find(KEY).index, find(keyNumbered(2))], [2, 2, undefined]);
  assert.equal(mock.callCount(), 1);
  assert.throws(() => find(keyNumbered(1)), { name: "FormatError" });
  assert.equal(find(keyNumbered(1)), undefined);
});

test("a damaged catalogue is read or refused", () => {
  const text = message({ issuer: ISSUER, name: "Issuer", types: TYPES.slice(1) });
  assertSurvivesDamage(text, (input) => parseCatalogue(input, ISSUER));
});
