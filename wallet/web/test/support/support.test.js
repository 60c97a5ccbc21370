import assert from "node:assert/strict";
import { describe, it } from "node:test";
import * as bytes from "../../src/support/bytes.js";
import { FormatError } from "../../src/support/format-error.js";
import { Json } from "../../src/support/json.js";
import { fc } from "./properties.js";

describe("bytes", () => {
  it("are spelled in base64 as Node spells them, and read back", () => {
    fc.assert(
      fc.property(fc.uint8Array(), (value) => {
        assert.equal(bytes.base64(value), Buffer.from(value).toString("base64"));
        assert.equal(bytes.base64url(value), Buffer.from(value).toString("base64url"));
        assert.deepEqual(bytes.fromBase64(bytes.base64(value)), value);
        assert.deepEqual(bytes.fromBase64url(bytes.base64url(value)), value);
      }),
    );
  });

  it("have one spelling only", () => {
    for (const text of ["AR", "AQ==", "A Q", "+w", "A"]) {
      assert.throws(() => bytes.fromBase64url(text), FormatError);
    }
    for (const text of ["AR==", "AQ", "AQ==\n", "-w=="]) {
      assert.throws(() => bytes.fromBase64(text), FormatError);
    }
  });

  it("are equal only in length and content", () => {
    assert.ok(bytes.equalBytes(Uint8Array.of(1, 0), Uint8Array.of(1, 0)));
    assert.ok(!bytes.equalBytes(Uint8Array.of(1, 0), Uint8Array.of(1)));
    assert.ok(!bytes.equalBytes(Uint8Array.of(1, 0), Uint8Array.of(1, 2)));
  });
});

describe("JSON from outside", () => {
  it("is read whatever its strings hold", () => {
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom("[", "{", '"', "\\"), size: "+1" }), (text) => {
        assert.equal(Json.parse(JSON.stringify({ text }), "x", 999).get("text").text(), text);
      }),
    );
  });

  it("is refused past its limits", () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    assert.equal(Json.parse(nested(16), "x", 32).items(1).length, 1);
    assert.throws(() => Json.parse(nested(17), "x", 99), /16 levels/);
    assert.throws(() => Json.parse(nested(16), "x", 31), /longer than 31/);
  });

  it("is refused if a member comes twice, however it is spelled", () => {
    for (const text of ['{"a":1,"a":1}', '[{"b":{"a":{"c":1},"\\u0061":2}}]']) {
      assert.throws(() => Json.parse(text, "x", 99), /x repeats a member/);
    }
    fc.assert(
      fc.property(fc.json({ maxDepth: 8 }), (text) => {
        assert.deepEqual(Json.parse(text, "x", Infinity).value, JSON.parse(text));
      }),
    );
  });

  it("gives lists and bytes only within their bounds", () => {
    assert.deepEqual(new Json("AQI", "x").bytes(2, 2), Uint8Array.of(1, 2));
    assert.throws(() => new Json("AQI", "x").bytes(1), /x must be at most 1 bytes long/);
    assert.throws(() => new Json("AQI", "x").bytes(4, 3), /x must be 3 to 4 bytes long/);
    assert.throws(() => new Json("AQI=", "x").bytes(2), /x must be unpadded base64url/);
    assert.throws(() => new Json([1], "x").items(2, 2), /x must be a list of 2 items/);
  });

  it("has null for an absent member, unless it is read strictly", () => {
    const text = '{"list":[{"map":{"entry":{"a":null}}}],"unknown":null}';
    const entry = (json) => json.get("list").items(1)[0].get("map").members(1)[0][1];
    const strict = entry(Json.parseStrictly(text, "x", 99));

    assert.equal(entry(Json.parse(text, "x", 99)).optional("a"), undefined);
    assert.equal(strict.optional("b"), undefined);
    assert.throws(() => strict.optional("a"), /a must be a value, not null/);
  });

  it("has no inherited members", () => {
    assert.throws(() => Json.parse("{}", "x", 9).get("constructor"), /x.constructor is missing/);
  });
});
