import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { describe, it } from "node:test";
import {
  AuthenticationRequest,
  DeregistrationRequest,
  generateKey,
  readRequest,
  RegistrationRequest,
  signerOf,
  UafClient,
} from "../../src/protocols/uaf/index.js";
import { WALLET } from "../../src/protocols/uaf/model.js";
import { textFormOf } from "../../src/protocols/uaf/transaction.js";
import { base64url, randomBytes, utf8 } from "../../src/support/bytes.js";
import { assertSurvivesDamage } from "../support/damage.js";
import { Draws } from "../support/draws.js";
import { fc } from "../support/properties.js";
import { readAssertion, verifyResponse } from "./verifier.js";

const APP_ID = "https://id.example/realms/idc/latchkey-uaf/facets";
const FACET = "https://wallet.example";
const AAID = "4C4B#0001";
const IMAGE = { contentType: "image/png", content: "AQ" };
const KEY_ID = randomBytes(32);
const OWN_KEY = { aaid: AAID, keyID: base64url(KEY_ID) };
const OTHER_KEY = { aaid: AAID, keyID: base64url(randomBytes(32)) };

const client = new UafClient(FACET);
const { publicKey, privateKey } = await generateKey();
const sign = signerOf(privateKey);

const extension = (critical) => [{ id: "x", data: "", fail_if_unknown: critical }];
const textForm = (text) => ({ contentType: "text/plain", content: base64url(utf8(text)) });

function offer(Kind, { minor = 2, header, ...members } = {}) {
  return {
    header: { upv: { major: 1, minor }, op: Kind.op, appID: APP_ID, serverData: "s", ...header },
    challenge: "AAECAwQFBgc",
    username: "alice",
    policy: { accepted: [[{ aaid: [AAID] }]] },
    authenticators: [OWN_KEY],
    ...members,
  };
}

function read(Kind, ...offers) {
  const message = JSON.stringify(offers.map((changes) => offer(Kind, changes)));
  return readRequest(message, Kind, APP_ID);
}

describe("a UAF request", () => {
  it("is read in the newest version that both sides know", () => {
    const request = read(RegistrationRequest, { minor: 0 }, { minor: 3 }, { minor: 1 });
    assert.deepEqual(request.header.upv, { major: 1, minor: 1 });
  });

  it("is refused with the rule that it breaks", () => {
    for (const [offers, cause] of [
      [[], /1 to 4096 items/],
      [[{ minor: 3 }, { header: { upv: { major: 2, minor: 0 } } }], /none of the UAF versions/],
      [[{ minor: 1 }, {}, { minor: 1 }], /two objects of version 1.1/],
      [[{ header: { op: "Reg" } }], /another operation/],
      [[{ header: { appID: `${APP_ID}/` } }], /another appID/],
      [[{ header: { appID: undefined } }], /appID is missing/],
      [[{ header: { serverData: "s".repeat(1537) } }], /1 to 1536 characters/],
      [[{ header: { exts: extension(true) } }], /depends on an extension/],
      [[{ challenge: base64url(randomBytes(7)) }], /8 to 64 bytes/],
      [[{ policy: { accepted: [[{ aaid: [] }]] } }], /aaid must be a list of 1/],
      [[{ policy: { accepted: [[{ aaid: ["4C4B0001"] }]] } }], /must be an AAID/],
      [[{ transaction: null }], /transaction must be a value, not null/],
      [[{ header: { exts: null } }], /exts must be a value, not null/],
      [[{ transaction: [] }], /transaction must be a list of 1/],
      [[{ transaction: [textForm("x".repeat(201))] }], /at most 200 characters/],
      [[{ padding: "x".repeat(1024 * 1024) }], /longer than/],
    ]) {
      assert.throws(() => read(AuthenticationRequest, ...offers), {
        name: "FormatError",
        message: cause,
      });
    }
  });

  for (const Kind of [RegistrationRequest, AuthenticationRequest, DeregistrationRequest]) {
    it(`to ${Kind.op} is read or refused, however it is damaged`, () => {
      const criteria = { vendorID: ["4C4B"], keyIDs: ["AQ"], tcDisplay: 1, exts: extension(false) };
      const sample = offer(Kind, {
        header: { exts: extension(false) },
        policy: { accepted: [[criteria]], disallowed: [{ aaid: [AAID] }] },
        transaction: [IMAGE, textForm("Log in?")],
      });
      assertSurvivesDamage(JSON.stringify([sample]), (text) => readRequest(text, Kind, APP_ID));
    });
  }
});

describe("a policy", () => {
  const allows = (policy) => client.canRegister(read(RegistrationRequest, { policy }), [KEY_ID]);

  for (const [member, met, unmet] of [
    ["aaid", ["FFFF#0001", "4c4b#0001"], ["4C4B#0002"]],
    ["vendorID", ["4c4b"], ["FFFF"]],
    ["keyIDs", [OTHER_KEY.keyID, OWN_KEY.keyID], [OTHER_KEY.keyID]],
    ["authenticationAlgorithms", [1, 2], [2]],
    ["assertionSchemes", ["UAFV1TLV"], ["WAV1CBOR"]],
    ["attestationTypes", [0x3e08], [0x3e07]],
    ["userVerification", 0x006, 0x406],
    ["keyProtection", 0x8000_0001, 0x0c],
    ["matcherProtection", 1, 2],
    ["attachmentHint", 1, 2],
    ["tcDisplay", 1, 4],
    ["authenticatorVersion", 1, 2],
    ["exts", extension(false), extension(true)],
  ]) {
    it(`goes by ${member}`, () => {
      assert.ok(allows({ accepted: [[{ [member]: met }]] }));
      assert.ok(!allows({ accepted: [[{ aaid: [AAID], [member]: unmet }]] }));
      assert.ok(!allows({ accepted: [[{}]], disallowed: [{ [member]: met }] }));
    });
  }

  it("is not met by one authenticator where it wants two", () => {
    assert.ok(!allows({ accepted: [[{}, {}]] }));
    assert.ok(allows({ accepted: [[{}, {}], [{}]] }));
  });
});

describe("a transaction", () => {
  it("is bound to its own text alone, of any length and in any version", async () => {
    const texts = fc.string({ unit: "binary", minLength: 1, maxLength: 400, size: "max" });
    await fc.assert(
      fc.asyncProperty(texts, fc.nat(2), async (text, minor) => {
        const transaction = [IMAGE, textForm(await textFormOf(text, { minor }))];
        const request = read(AuthenticationRequest, { minor, transaction });
        assert.ok(await request.isBoundTo(text));
        assert.ok(!(await request.isBoundTo(`${text}.`)));
      }),
    );
  });

  it("ends in the text's hash where UAF cannot carry the text", async () => {
    const binding = (text) => `... #${createHash("sha256").update(text).digest("base64url")}`;
    const keys = (count) => "🔑".repeat(count);
    assert.equal(await textFormOf(keys(200), { minor: 2 }), keys(200));
    assert.equal(await textFormOf(keys(201), { minor: 2 }), keys(152) + binding(keys(201)));
    assert.equal(await textFormOf("é🔑!", { minor: 1 }), `??!${binding("é🔑!")}`);
  });

  it("that is absent binds no text", async () => {
    assert.ok(!(await read(AuthenticationRequest, {}).isBoundTo("")));
  });

  it("that is only an image is not confirmed", async () => {
    const request = read(AuthenticationRequest, { transaction: [IMAGE] });
    assert.ok(!client.canAuthenticate(request, KEY_ID));
    await assert.rejects(client.authenticate(request, KEY_ID, 1, sign), /only a text/);
  });
});

describe("the UAF client", () => {
  const server = { facetId: FACET, describe: () => WALLET };

  it("registers a key, and confirms a text with it", async () => {
    const enrol = read(RegistrationRequest, {});
    const response = await client.register(enrol, KEY_ID, publicKey, sign);
    const registered = await verifyResponse(enrol, response, server);
    const key = { publicKey: registered.publicKey, keyEncoding: registered.model.keyEncoding };

    const logIn = read(AuthenticationRequest, { transaction: [textForm("Log in?")] });
    const confirm = async (counter) =>
      verifyResponse(logIn, await client.authenticate(logIn, KEY_ID, counter, sign), {
        ...server,
        key,
      });
    const [first, last] = [await confirm(1), await confirm(0xffff_ffff)];
    assert.deepEqual(first.transactionHash, createHash("sha256").update("Log in?").digest());
    assert.equal(last.signCounter, 0xffff_ffff);
    assert.notDeepEqual(first.nonce, last.nonce);
  });

  it("signs no counter or KeyID that UAF cannot carry", async () => {
    const request = read(AuthenticationRequest, {});
    for (const counter of [-1, 0.5, 2 ** 32, NaN]) {
      await assert.rejects(client.authenticate(request, KEY_ID, counter, sign), RangeError);
    }
    await assert.rejects(client.authenticate(request, randomBytes(31), 1, sign), RangeError);
  });
});

describe("a deregistration", () => {
  const ALL = { aaid: "", keyID: "" };
  const covers = (authenticators, minor) =>
    read(DeregistrationRequest, { authenticators, minor }).covers({ aaid: AAID, keyId: KEY_ID });

  it("covers a key by its name, by its model, or with all others", () => {
    assert.ok(covers([OTHER_KEY, OWN_KEY], 0));
    assert.ok(covers([{ ...ALL, aaid: AAID }]));
    assert.ok(covers([ALL]));
    assert.ok(
      !covers([OTHER_KEY, { ...OWN_KEY, aaid: "FFFF#0001" }, { ...ALL, aaid: "FFFF#0001" }]),
    );
  });

  it("is refused with a wildcard in UAF 1.0, or with more than everything", () => {
    assert.throws(() => covers([{ ...ALL, aaid: AAID }], 0), /named keys in UAF 1.0/);
    assert.throws(() => covers([ALL, OWN_KEY]), /a single entry/);
    assert.throws(() => covers([{ ...OWN_KEY, aaid: "" }]), /must be an AAID/);
  });
});

describe("an authentication's nonce", () => {
  it("is drawn afresh and in full", async () => {
    const request = read(AuthenticationRequest, {});
    for (const counter of [1, 2]) {
      const [response, draws] = await Draws.during(() =>
        client.authenticate(request, KEY_ID, counter, sign),
      );
      const { nonce } = readAssertion(JSON.parse(response)[0].assertions[0].assertion);
      draws.takeExactly("The nonce", 256, BigInt(`0x${nonce.toString("hex")}`));
    }
  });
});
