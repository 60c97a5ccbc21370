import assert from "node:assert/strict";
import { test } from "node:test";
import { parseCatalogue } from "../../src/core/credentials/catalogue.js";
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

test("a damaged catalogue is read or refused", () => {
  const text = message({ issuer: ISSUER, name: "Issuer", types: TYPES.slice(1) });
  assertSurvivesDamage(text, (input) => parseCatalogue(input, ISSUER));
});
