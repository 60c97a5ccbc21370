import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, encode } from "../../src/protocols/idemix/encoding.js";
import {
  Accumulator,
  Audience,
  BlindSignature,
  Credential,
  CredentialType,
  IssuerPublicKey,
  KeyProof,
  Offer,
  ProofRequest,
} from "../../src/protocols/idemix/index.js";
import { FormatError } from "../../src/support/format-error.js";
import { assertSurvivesDamage } from "../support/damage.js";
import { fc } from "../support/properties.js";
import {
  anyOf,
  beginIssuance,
  MEMBER,
  PERSON,
  POINTS,
  query,
  requestOf,
  spoiled,
  ZOE,
} from "./fixtures.js";
import { Chain, KEY, offerOf, prime } from "./issuer.js";

const chain = new Chain().revoke([prime(195)]);
const { answer, finish } = beginIssuance(MEMBER, POINTS, { chain });
const asking = query(PERSON, {
  disclose: ["name"],
  oneOf: { name: ["Zoë"] },
  bounds: [{ attribute: "birthdate", atMost: "2008-12-21" }],
});
const QUERY = "requirements.0.anyOf.0";
const SAMPLES = new Map([
  [Accumulator, { version: 1, ...chain.update() }],
  [BlindSignature, answer],
  [Credential, JSON.parse(finish(answer).toJson())],
  [CredentialType, { version: 1, ...PERSON }],
  [KeyProof, { version: 1, c: "AQ==", responses: Array(128).fill("Ag==") }],
  [Offer, offerOf(PERSON, ZOE)],
  [ProofRequest, requestOf([anyOf(asking)], { accumulator: chain.update() })],
]);

function readsOrRefuses(read) {
  try {
    read();
  } catch (error) {
    assert.ok(error instanceof FormatError, error);
  }
}

/** The text with a few characters replaced, dropped or put in. */
function edited(text, alphabet) {
  return fc
    .tuple(
      fc.nat(text.length),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 3 }),
    )
    .map(([at, dropped, added]) => text.slice(0, at) + added + text.slice(at + dropped));
}

for (const [format, sample] of SAMPLES) {
  test(`a damaged ${format.name} is read, or refused as a FormatError`, () => {
    assertSurvivesDamage(JSON.stringify(sample), (text) => format.fromJson(text, KEY));
  });
}

for (const [format, path, value, message] of [
  [Credential, "version", 2, /has version 2/],
  [Accumulator, "version", null, /not null/],
  [BlindSignature, "nonrev", null, /not null/],
  [Offer, "values.nickname", null, /not null/],
  [ProofRequest, `${QUERY}.bounds.0.atLeast`, null, /not null/],
  [Credential, "witness", undefined, /do not fit/],
  [Credential, "attributes.1", "//////////8=", /points is not of its kind/],
  [Credential, "issuer", "https://id.example/", /final slash/],
  [CredentialType, "id", "a b", /ASCII letters/],
  [CredentialType, "validityWeeks", 1, /from 2/],
  [CredentialType, "attributes.0.kind", "toString", /known kind/],
  [CredentialType, "attributes.0.name", "birthdate", /different names/],
  [CredentialType, "attributes.1.optional", true, /if it is optional/],
  [CredentialType, "attributes", Array(63).fill({}), /at most 62/],
  [KeyProof, "responses", Array(127).fill("Ag=="), /128 items/],
  [Offer, "values.name", undefined, /name has no value/],
  [Offer, "nonce", "/".repeat(24), /128 bits/],
  [Offer, "nonce", -1, /whole number/],
  [Offer, "padding", " ".repeat(256 * 1024), /longer than/],
  [BlindSignature, "m_issuer.03", "AQ==", /plain indices/],
  [BlindSignature, "signature.v", "A".repeat(1372), /at most 1368/],
  [ProofRequest, "requirements.0.optional", true, /not optional/],
  [ProofRequest, "requirements", Array(17).fill({}), /at most 16/],
  [ProofRequest, "requirements.0.anyOf", [], /1 to 16/],
  [ProofRequest, QUERY, query(MEMBER, { disclose: ["revocation"] }), /revocation attribute/],
  [ProofRequest, `${QUERY}.disclose.1`, "unknown", /lacks an attribute/],
  [ProofRequest, `${QUERY}.disclose`, [], /about disclosed/],
  [ProofRequest, `${QUERY}.oneOf.name`, [], /a value for each/],
  [ProofRequest, `${QUERY}.bounds`, Array(9).fill({}), /at most 8/],
  [ProofRequest, `${QUERY}.bounds.0.attribute`, "name", /numbers and dates/],
  [ProofRequest, `${QUERY}.bounds.0.atLeast`, "2000-01-01", /either/],
  [ProofRequest, `${QUERY}.bounds.0.atMost`, "2023-02-29", /must be a date/],
]) {
  test(`${format.name} with a bad ${path} is refused: ${message.source}`, () => {
    const text = JSON.stringify(spoiled(SAMPLES.get(format), path, value));
    assert.throws(() => format.fromJson(text), { name: "FormatError", message });
  });
}

test("no edit of an accumulator's CBOR passes", () => {
  const { data } = chain.sacc;
  fc.assert(
    fc.property(edited(data, "AYg/+9"), (other) => {
      fc.pre(other !== data);
      const text = JSON.stringify(spoiled(chain.update(), "sacc.data", other));
      assert.throws(() => Accumulator.fromJson(text, KEY), FormatError);
    }),
  );
});

test("an edited key is read, or refused as a FormatError", () => {
  const inMarkup = KEY.toXml().replace(/\d{100,}/g, (digits) =>
    digits === `${KEY.n}` ? digits : "4",
  );
  assert.equal(IssuerPublicKey.fromXml(inMarkup).s, 4n);
  fc.assert(
    fc.property(edited(inMarkup, '<>/"= &!?-1n'), (xml) =>
      readsOrRefuses(() => IssuerPublicKey.fromXml(xml)),
    ),
  );
});

test("a key's layout and unknown elements do not change its fingerprint", () => {
  const xml = `\uFEFF${KEY.toXml().replaceAll("\n", "\r\n\t").replace("<Z>", "<T>5</T><U /><Z> ")}`;
  assert.ok(IssuerPublicKey.fromXml(xml).equals(KEY));
});

for (const [from, to, message] of [
  ["<IssuerPublicKey", "<!DOCTYPE a><IssuerPublicKey", /not XML/],
  ["<Counter>7", "<Counter>&#55;", /not XML/],
  ["</Counter>", "</counter>", /not XML/],
  ["</IssuerPublicKey>", "", /not XML/],
  ["</IssuerPublicKey>", "$&<a/>", /not XML/],
  ["<Features>", `$&${"<a>".repeat(7)}${"</a>".repeat(7)}`, /not XML/],
  ['num="6"', '$& num="6"', /not XML/],
  ["<Features>", `$&${" ".repeat(256 * 1024)}`, /longer than/],
  ["zurich", "geneva", /namespace/],
  ["<Counter>", "<Counter>7</Counter>$&", /given once/],
  ["<Counter>7", "<Counter>65536", /at most 65535/],
  ["<Z>", "<Z>-", /without a sign/],
  [/<n>\d/, "<n>", /1024, 2048 or 4096/],
  [/<S>\d+/, `<S>${KEY.n - 1n}`, /square is not 1/],
  [/<S>\d+/, `<S>${KEY.n + 2n}`, /below n/],
  [/<H>\d+/, "<H>0", /units/],
  [/<Base_5>\d+/, "<Base_5>0", /units/],
  ['num="6"', 'num="5"', /their num/],
  [/....(==<\/ECDSA>)/, "AAAA$1", /P-256/],
]) {
  test(`a key is refused for ${to.slice(0, 30).trim() || "its missing end"}`, () => {
    assert.throws(() => IssuerPublicKey.fromXml(KEY.toXml().replace(from, to)), {
      name: "FormatError",
      message,
    });
  });
}

test("every value comes back from its number", () => {
  const dates = { min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true };
  for (const [kind, values] of Object.entries({
    text: fc.string({ unit: "binary" }).filter((text) => !text.startsWith("\0")),
    number: fc.bigInt(0n, 2n ** 63n - 1n).map(String),
    date: fc.date(dates).map((date) => date.toISOString().slice(0, 10)),
  })) {
    const attribute = { name: "a", kind, optional: false };
    fc.assert(
      fc.property(values, (value) => decode(attribute, encode(attribute, value)) === value),
    );
  }
});

test("a value has one form", () => {
  for (const [kind, values] of Object.entries({
    text: ["\0a", "\ud800", "é".repeat(513)],
    number: ["01", "-1", "1\n", "", String(2n ** 63n)],
    date: ["2023-02-29", "2024-13-01", "2024-1-01", "2024-01-01\n", "+002024-01-01"],
    random: ["a"],
  })) {
    values.forEach((value) => assert.throws(() => encode({ name: "a", kind }, value), FormatError));
  }
});

test("an audience has one spelling", () => {
  for (const [url, service] of [
    ["https://id.example/", "shop"],
    ["https://id.example\n", "shop"],
    ["ftp://id.example", "shop"],
    ["https://id.example", ""],
    ["https://id.example", "\ud800"],
  ]) {
    assert.throws(() => new Audience(url, service), FormatError);
  }
});
