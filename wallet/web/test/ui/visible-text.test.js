import assert from "node:assert/strict";
import { test } from "node:test";
import { exact, safe, shortened } from "../../src/ui/visible-text.js";
import { fc } from "../support/properties.js";

test("no control character survives, and JSON keeps its meaning", () => {
  const units = fc.array(fc.oneof(fc.nat(0xff), fc.integer({ min: 0x2000, max: 0xffff })));
  fc.assert(
    fc.property(units, (codes) => {
      const text = String.fromCharCode(...codes);
      assert.doesNotMatch(safe(text), /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/u);
      assert.equal(JSON.parse(safe(JSON.stringify(text))), text);
    }),
  );
});

test("every script stays as it is", () => {
  const names = "Zoë Ελένη 山田 علی\u200cرضا 🔑";
  assert.equal(safe(names), names);
});

test("a value keeps the joiners and spaces that spell it", () => {
  const names = "Zoë Ελένη 山田\u3000太郎 علی\u200cرضا ශ්\u200dරී മോഹന്\u200d";
  assert.equal(exact(names), names);
});

test("a value shows what would leave no trace", () => {
  assert.equal(
    exact(" C\u200dY  Z\u00a0\u3164\ufe01 "),
    "\\u0020C\\u200dY\\u0020\\u0020Z\\u00a0\\u3164\\ufe01\\u0020",
  );
  assert.equal(exact("علی\u200c\u200cرضا\u200d"), "علی\\u200c\\u200cرضا\\u200d");
  assert.equal(exact("CY\u{e0041}"), "CY\\udb40\\udc41");
});

test("no tag on a Latin value goes unseen", () => {
  const unit = fc.constantFrom(..." \u00ad\u034f\u180b\u200c\u200d\u2800\u3000\ufe0f");
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1, maxLength: 6 }), (tag) => {
      assert.match(exact(`${tag}CY${tag}`), /^(\\u[0-9a-f]{4})+CY(\\u[0-9a-f]{4})+$/);
    }),
  );
});

test("a long text is cut between characters, and says so", () => {
  assert.equal(shortened("🔑🔑🔑🔑", 3), "🔑🔑…");
  assert.equal(shortened("🔑🔑🔑", 3), "🔑🔑🔑");
});
