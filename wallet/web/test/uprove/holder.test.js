import assert from "node:assert/strict";
import { describe, it } from "node:test";
import {
  Audience,
  DeviceKey,
  HeldToken,
  Holder,
  IssuerParameters,
  Offer,
  PresentationRequest,
  SignedBatch,
} from "../../src/protocols/uprove/index.js";
import { base64url, randomBytes, utf8 } from "../../src/support/bytes.js";
import { FormatError } from "../../src/support/format-error.js";
import { assertSurvivesDamage } from "../support/damage.js";
import { encodeText, Issuer } from "./issuer.js";
import { verifyRequest } from "./verifier.js";

const NOON = Date.parse("2027-01-10T12:00:00Z");
const LAST_INSTANT = Date.parse("2027-01-18T00:00:00Z");
const SCHEMA = { type: "identity", attributes: ["name", "age_over_18", "__proto__"], validDays: 7 };
const VALUES = { name: "Zoë", age_over_18: "true", ["__proto__"]: "CY" };
const SHOP = new Audience("https://id.example/realms/verifier", "shop");
const REQUEST = {
  version: 1,
  type: "identity",
  disclose: ["age_over_18"],
  pseudonym: true,
  nonce: base64url(randomBytes(32)),
};

const secret = randomBytes(32);
const device = DeviceKey.derive(secret, "https://id.example/realms/idc");
const holder = new Holder(device);
const issuer = Issuer.generate(SCHEMA);
const { key } = issuer;
const offered = issuer.start(device.hd, VALUES, 2, NOON);
const tokens = receive(offered);
const [token] = tokens;

const readOffer = (changes) =>
  Offer.fromJson(JSON.stringify({ ...offered.offer, ...changes }), key);

function receive({ offer, sign }, { by = holder, now = NOON, progress } = {}) {
  const { session, blinded } = by.start(Offer.fromJson(JSON.stringify(offer), key), now, progress);
  return by.finish(session, SignedBatch.fromJson(sign(blinded.toJson()), key), progress);
}

function request(changes = {}, audience = SHOP) {
  return PresentationRequest.fromJson(JSON.stringify({ ...REQUEST, ...changes }), audience);
}

function showAndVerify(held, asked) {
  return verifyRequest(key, asked, holder.show(held, asked, NOON).toJws(), NOON);
}

describe("a U-Prove holder", () => {
  it("keeps the offered values, until midnight after the schema's days", () => {
    assert.deepEqual([...token.attributes], Object.entries(VALUES));
    assert.equal(token.expiry, LAST_INSTANT);
    assert.ok(token.answers(request(), LAST_INSTANT));
    assert.ok(!token.answers(request(), LAST_INSTANT + 1));
  });

  it("reveals what is asked and no more", () => {
    const shown = showAndVerify(
      token,
      request({ disclose: ["__proto__", "name"], pseudonym: false }),
    );
    assert.deepEqual(shown.attributes, { name: utf8("Zoë"), ["__proto__"]: utf8("CY") });
    assert.equal(shown.pseudonym, undefined);
  });

  it("has one pseudonym for each audience, whatever the token", () => {
    const [first, second] = tokens.map((held) => showAndVerify(held, request()));
    const elsewhere = showAndVerify(token, request({}, new Audience(SHOP.verifier, "library")));
    assert.notDeepEqual(first.tokenId, second.tokenId);
    assert.deepEqual(first.pseudonym, second.pseudonym);
    assert.notDeepEqual(first.pseudonym, elsewhere.pseudonym);
  });

  it("draws new random values for each blinding and each proof", () => {
    const blind = () => holder.start(readOffer(), NOON).blinded.sigmaC;
    const show = () => holder.show(token, request(), NOON).toJws();
    assert.equal(new Set([...blind(), ...blind()]).size, 4);
    assert.notEqual(show(), show());
  });

  it("reports progress that rises to 1", () => {
    const steps = [];
    receive(offered, { progress: (done) => steps.push(done) });
    holder.show(token, request(), NOON, (done) => steps.push(done));
    assert.deepEqual(steps, [0.5, 1, 0.5, 1, 0.2, 0.4, 0.6, 0.8, 1]);
  });

  it("allows an hour between the clocks, and refuses any other date", () => {
    const start = (time) => () => holder.start(readOffer(), Date.parse(time));
    assert.doesNotThrow(start("2027-01-09T23:00:00Z"));
    assert.doesNotThrow(start("2027-01-11T00:59:59Z"));
    assert.throws(start("2027-01-09T22:59:59Z"), { reason: "UNUSUAL_EXPIRY" });
    assert.throws(start("2027-01-11T01:00:00Z"), { reason: "UNUSUAL_EXPIRY" });
  });

  it("refuses a tag beside the date, even a space", () => {
    const usual = Buffer.from(offered.offer.TI, "base64url").toString();
    for (const tagged of [`${usual} `, usual.replace("}", ',"user":1}')]) {
      const offer = readOffer({ TI: encodeText(tagged) });
      assert.throws(() => holder.start(offer, NOON), { reason: "UNUSUAL_EXPIRY" });
    }
  });

  it("refuses a value that it could not show to its user", () => {
    for (const value of ["", base64url([0xff])]) {
      const offer = readOffer({ A: offered.offer.A.with(1, value) });
      assert.throws(() => holder.start(offer, NOON), { reason: "UNREADABLE_ATTRIBUTE" });
    }
  });

  it("refuses a key without a schema", () => {
    const foreign = readKey({ spec: encodeText('{"n":3}') });
    const offer = Offer.fromJson(JSON.stringify(offered.offer), foreign);
    assert.throws(() => holder.start(offer, NOON), { reason: "WRONG_KEY" });
  });

  it("refuses tokens that are signed with another key, or over other values", () => {
    const impostor = new Issuer(key, issuer.y0 + 1n).start(device.hd, VALUES, 1, NOON);
    const offer = { ...offered.offer, A: offered.offer.A.with(1, encodeText("false")) };
    assert.throws(() => receive(impostor), { reason: "BAD_SIGNATURE" });
    assert.throws(() => receive({ ...offered, offer }), { reason: "BAD_SIGNATURE" });
  });

  it("shows no token that cannot answer, or is another device's", () => {
    const stranger = new Holder(DeviceKey.derive(secret, "https://id.example/realms/idp"));
    const unbound = new Holder(undefined);
    const [bare] = receive(issuer.start(undefined, VALUES, 1, NOON), { by: unbound });
    assert.throws(() => holder.show(token, request({ type: "student" }), NOON), /cannot answer/);
    assert.throws(() => holder.show(token, request({ disclose: ["x"] }), NOON), /cannot answer/);
    assert.throws(() => holder.show(token, request(), LAST_INSTANT + 1), /expired/);
    assert.throws(() => unbound.show(bare, request(), NOON), /cannot answer/);
    assert.throws(() => stranger.show(token, request(), NOON), /not bound/);
    assert.throws(() => unbound.show(token, request(), NOON), /not bound/);
    assert.throws(() => holder.show(bare, request({ pseudonym: false }), NOON), /not bound/);
  });
});

describe("a device key", () => {
  it("is proved for one nonce and one issuer's key", () => {
    const nonce = randomBytes(16);
    const proof = device.prove(key, nonce).toJson();
    assert.ok(issuer.checkDevice(proof, nonce).equals(device.hd));
    assert.throws(() => issuer.checkDevice(proof, randomBytes(16)), /BAD_DEVICE_PROOF/);
    assert.throws(() => Issuer.generate(SCHEMA).checkDevice(proof, nonce), /BAD_DEVICE_PROOF/);
  });

  it("refuses a short secret, and a nonce past its limits", () => {
    assert.throws(() => DeviceKey.derive(randomBytes(31), "issuer"), /at least 32 bytes/);
    assert.throws(() => device.prove(key, randomBytes(15)), FormatError);
    assert.throws(() => device.prove(key, randomBytes(65)), FormatError);
  });
});

function readKey(changes) {
  return IssuerParameters.fromJwk(JSON.stringify({ ...key.write(), ...changes }));
}

describe("U-Prove's parsers", () => {
  const spec = JSON.parse(Buffer.from(key.specification.encoded));
  const readSpec = (changes) =>
    readKey({ spec: encodeText(JSON.stringify({ ...spec, ...changes })) });
  const stored = JSON.parse(token.toJson());
  const readStored = (changes) => HeldToken.fromJson(JSON.stringify({ ...stored, ...changes }));

  for (const [name, sample, read] of [
    ["key", key.write(), IssuerParameters.fromJwk],
    ["key's spec", spec, (text) => readKey({ spec: encodeText(text) })],
    ["offer", offered.offer, (text) => Offer.fromJson(text, key)],
    ["token information", { exp: 20836 }, (text) => readOffer({ TI: encodeText(text) })],
    ["signed batch", { sR: [stored.upt.sRp, "AQ"] }, (text) => SignedBatch.fromJson(text, key)],
    ["stored token", stored, HeldToken.fromJson],
    ["request", REQUEST, (text) => PresentationRequest.fromJson(text, SHOP)],
  ]) {
    it(`read a damaged ${name} or refuse it`, () => {
      assertSurvivesDamage(JSON.stringify(sample), read);
    });
  }

  it("open a stored token as it was", () => {
    assert.equal(readStored().toJson(), token.toJson());
    assert.deepEqual(showAndVerify(readStored(), request()).attributes.age_over_18, utf8("true"));
  });

  it("name the rule that a text breaks", () => {
    const schemaWith = (changes) => readSpec({ latchkey: { ...SCHEMA, ...changes } });
    for (const [read, cause] of [
      [() => readStored({ version: 2 }), /version is newer/],
      [() => readStored({ key: "AA" }), /key must be more than zero/],
      [() => readStored({ hd: undefined }), /stored beside it/],
      [() => readStored({ TI: encodeText('{"exp":1}') }), /stored beside it/],
      [() => readStored({ issuer: { ...stored.issuer, kid: "AQ" } }), /stored beside it/],
      [() => readOffer({ kid: "AQ" }), /kid must be that of the published key/],
      [() => readOffer({ sA: Array(21).fill(offered.offer.sZ) }), /1 to 20 items/],
      [() => readOffer({ A: offered.offer.A.with(0, "A".repeat(1368)) }), /at most 1024 bytes/],
      [() => readKey({ alg: "UP384" }), /alg must be UP256/],
      [() => readSpec({ expType: "week" }), /expType must be day/],
      [() => schemaWith({ attributes: ["a", "b"] }), /a list of 3 items/],
      [() => schemaWith({ attributes: ["a", "b", "a"] }), /distinct names/],
      [() => schemaWith({ validDays: 367 }), /from 1 to 366/],
      [() => request({ version: 2 }), /version is newer/],
      [() => request({ nonce: base64url(randomBytes(15)) }), /16 to 64 bytes/],
      [() => request({ type: "x".repeat(65) }), /at most 64 characters/],
      ...["", "a\n", "a\u0085", "\ud800"].map((service) => [
        () => new Audience(SHOP.verifier, service),
        /A service must be one line/,
      ]),
    ]) {
      assert.throws(read, { name: "FormatError", message: cause });
    }
  });
});

describe("a U-Prove message", () => {
  it("has no null for an optional member", () => {
    const jwk = JSON.stringify({ ...key.write(), e: null });
    assert.throws(() => IssuerParameters.fromJwk(jwk), /e must be a value, not null/);
  });
});
