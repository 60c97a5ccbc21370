// Reads the vectors, most of which gabi made.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { IssuerPublicKey } from "../../src/protocols/idemix/index.js";
import { Scope } from "../../src/protocols/idemix/scope.js";
import { readByIndex, readNumber } from "../../src/protocols/idemix/wire.js";
import { Json } from "../../src/support/json.js";
import { needsVectors, vectorPath } from "../support/shared.js";

export const text = (name) => readFileSync(vectorPath("idemix", name), "utf8");
export const file = (name) => JSON.parse(text(name));
export const json = (value) => new Json(value, "The vector");
export const number = (value) => readNumber(json(value));
export const byIndex = (map) => readByIndex(map && json(map), readNumber);
export const key = (name) => IssuerPublicKey.fromXml(text(name));

/** A test for each wanted case of each file that the index lists under that kind. */
export function forCases(title, kind, wanted, check) {
  test(title, needsVectors, async (context) => {
    const cases = file("index.json")
      .files.filter((entry) => entry.kind === kind)
      .flatMap((entry) => file(entry.file).cases.map((each) => ({ ...each, file: entry.file })))
      .filter(wanted);
    assert.notEqual(cases.length, 0);
    for (const vector of cases) {
      await context.test(`${vector.file}: ${vector.name ?? vector.hash}`, () => check(vector));
    }
  });
}

export function statement(verifier) {
  return {
    context: number(verifier.context),
    nonce: number(verifier.nonce),
    scope: verifier.scope && new Scope(verifier.scope),
    slots: verifier.slots.map(slotOf),
  };
}

function slotOf(slot) {
  if (slot.proof === "U") {
    return { key: key(slot.key), blindIndices: slot.blindIndices };
  }
  return {
    key: key(slot.key),
    lastIndex: slot.lastIndex,
    ranges: (slot.ranges ?? []).map(({ index, sign, bound }) => ({
      index,
      sign: BigInt(sign),
      bound: number(bound),
    })),
    unrevoked: "minAccumulatorIndex" in slot && {
      index: slot.revocationIndex,
      isCurrent: (sent) => sent.index >= slot.minAccumulatorIndex,
    },
  };
}

/** Gives recorded numbers in turn, and notes the lengths that were asked for. */
export function replaying(recorded) {
  const lengths = [];
  return { lengths, random: (bits) => recorded[lengths.push(bits) - 1] };
}

/** As it would be sent, so without the members that are undefined. */
export function onTheWire(value) {
  return JSON.parse(JSON.stringify(value));
}
