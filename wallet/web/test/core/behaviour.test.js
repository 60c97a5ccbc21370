import assert from "node:assert/strict";
import { test } from "node:test";
import { readResult, readTerms, readTyping } from "../../src/core/behaviour/replies.js";
import { FormatError } from "../../src/support/format-error.js";
import { Json } from "../../src/support/json.js";
import { assertSurvivesDamage } from "../support/damage.js";

const TIME = "2026-01-02T03:04:05Z";
const RESULT = {
  verdict: "insufficient",
  reason: "a_later_reason",
  enrolled: false,
  kept: {
    optedIn: true,
    phrase: "copper wind",
    since: TIME,
    traits: [{ trait: "keystrokes", kept: 3, missing: 7 }],
    verdict: { verdict: "match", at: TIME, until: TIME },
    erasesAt: TIME,
  },
};

const parsed = (text) => Json.parse(text, "reply", 4096);

test("a result is read whole, and no damage turns it into a match", () => {
  assert.deepEqual(readResult(new Json(RESULT, "reply")), RESULT);
  assertSurvivesDamage(JSON.stringify(RESULT), (text) =>
    assert.equal(readResult(parsed(text)).verdict, "insufficient"),
  );
});

test("damaged terms are refused, or can be typed", () => {
  const terms = { phrase: "copper wind", typingsToEnrol: 10, typingsToCheck: 3 };
  assertSurvivesDamage(JSON.stringify(terms), (text) => {
    const { phrase, typingsToEnrol, typingsToCheck } = readTerms(parsed(text));
    assert.match(phrase, /^[a-z ]+$/);
    assert.ok(typingsToEnrol > 0 && typingsToCheck > 0);
  });
});

test("a phrase that the keyboard cannot type is refused", () => {
  for (const phrase of ["short", "Copper wind", " copper wind", "kupfer wänd", "a".repeat(41)]) {
    assert.throws(() => readTyping(new Json({ phrase, typings: 3 }, "reply")), FormatError);
  }
});
