import assert from "node:assert/strict";
import { basename } from "node:path";
import { describe } from "node:test";
import { bytesToNumberBE } from "../../src/libraries/big-endian.js";
import { blindOffer } from "../../src/protocols/uprove/blinding.js";
import { Content } from "../../src/protocols/uprove/content.js";
import {
  HeldToken,
  Holder,
  IssuerParameters,
  Offer,
  SignedBatch,
} from "../../src/protocols/uprove/index.js";
import { BlindedBatch } from "../../src/protocols/uprove/issuance-messages.js";
import { present } from "../../src/protocols/uprove/prover.js";
import { readToken } from "../../src/protocols/uprove/token.js";
import { base64url, fromBase64url } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";
import { needsVectors } from "../support/shared.js";
import { Issuer } from "./issuer.js";
import { forEachFile, ignore, readJson, replaying, SUITES } from "./vectors.js";
import { inspect } from "./verifier.js";

/** The cause for each invalid file, so that none is refused by accident. */
const CAUSES = {
  "invalid-issuers": {
    "kty|alg": /key\.(kty|alg) must be UP/,
    "n-.*": /spec\.n /,
    "e-.*": /key\.e\b/,
    "g0-.*": /key\.g0 /,
  },
  "invalid-issuance": {
    "sA-missing": /offer\.sB must be a list of 2/,
    "sZ-off-curve": /offer\.sZ .* on the curve/,
    "sC-extra": /sC must be a list of 3/,
    "sC-equals-q": /sC.* less than the group's order/,
    "sR-missing": /IssuanceError: The batch has 3 tokens, not 2/,
    sR: /IssuanceError: The issuer did not sign/,
  },
  invalid: {
    "UIDP|other-issuer": /WRONG_KEY/,
    "PI|h|sZp|sCp|sRp": /BAD_TOKEN/,
    "TI|a|attribute-(index|value)|attributes-swapped|empty-attribute-hashed": /BAD_PROOF/,
    "message|other-token|r0|r-last|r-all-zero": /BAD_PROOF/,
    "attribute-(index-[06]|removed|key-twice)|r-(extra|missing)": /NOT_AS_ASKED/,
    "direct-.*|p521-r0-plus-q": /less than the group's order/,
    "exp-(missing|not-a-number)": /TI\.exp /,
    "exp-.*-passed": /EXPIRED/,
    "a-empty|h-compressed|h-infinity|(r0|sRp)-plus-q": /bytes long/,
    "attribute-key-duplicate": /repeats a member/,
    "base64-.*": /unpadded base64url/,
    ".*-off-curve": /on the curve/,
    "header-alg-.*": /must be UP256/,
    "no-(proof|token)": /is missing/,
  },
};

const scalar = (text) => bytesToNumberBE(fromBase64url(text));

function issuerIn(file) {
  const { jwk, y0 } = readJson(file);
  return new Issuer(IssuerParameters.read(new Json(jwk, "key"), SUITES[jwk.alg]), scalar(y0));
}

function forEachInvalid(folder, run) {
  forEachFile(`upjf/${folder}/`, (file) => {
    const name = basename(file, ".json");
    const [, cause] = Object.entries(CAUSES[folder]).find(([names]) => name.match(`^(${names})$`));
    assert.throws(() => run(readJson(file)), cause);
  });
}

describe("the reference's keys have the published digest, and survive export", needsVectors, () => {
  forEachFile("upjf/issuers/", (file) => {
    const { key } = issuerIn(file);
    const copy = IssuerParameters.read(new Json(key.write(), "key"), key.suite);
    assert.equal(base64url(key.digest(false)), readJson(file).P);
    assert.deepEqual(copy.digest(false), key.digest(false));
  });
});

describe("invalid keys are refused", needsVectors, () => {
  forEachInvalid("invalid-issuers", ({ jwk }) => IssuerParameters.fromJwk(JSON.stringify(jwk)));
});

describe("the reference's issuances are reproduced", needsVectors, () => {
  forEachFile("upjf/issuance/", (file) => {
    const vector = readJson(file);
    for (const [part, made] of Object.entries(issue(vector))) {
      assert.deepEqual(made, vector[part], part);
    }
  });
});

describe("invalid issuances stop at the spoiled message", needsVectors, () => {
  forEachInvalid("invalid-issuance", (change) => issue({ ...readJson(change.base), ...change }));
});

describe("the reference's presentations are accepted and reproduced", needsVectors, () => {
  forEachFile("upjf/valid/", (file) => {
    const vector = readJson(file);
    const { attributes, tokenId } = verify(vector);
    const disclosed = Object.entries(attributes).map(([name, value]) => [name, base64url(value)]);
    assert.deepEqual(Object.fromEntries(disclosed), vector.disclosed);
    assert.equal(base64url(tokenId), vector.UIDT);
    if (vector.prover) {
      assert.equal(prove(vector), vector.jws);
    }
  });
});

describe("invalid presentations are refused for their own cause", needsVectors, () => {
  forEachInvalid("invalid", verify);
});

/** Each side reads the vector's message. Gives what it would have sent. */
function issue({ issuer: file, attributes, TI, PI, random, message1, message2, message3 }) {
  const issuer = issuerIn(file);
  const { key } = issuer;
  const { offer: sent, sign } = issuer.offer(
    { TI, A: attributes },
    undefined,
    random.w.map(scalar),
  );
  const offer = Offer.fromJson(JSON.stringify({ ...sent, ...message1 }), key);
  const secrets = random.alpha.flatMap((alpha, at) => [alpha, random.beta1[at], random.beta2[at]]);
  const replay = replaying(secrets.map(scalar));
  const blindings = blindOffer(offer, undefined, fromBase64url(PI), replay, ignore);
  const signed = JSON.parse(sign(JSON.stringify(message2)));
  const stored = new Holder(undefined)
    .finish(
      { content: offer.content, blindings },
      SignedBatch.fromJson(JSON.stringify(message3), key),
    )
    .map((held) => JSON.parse(held.toJson()));
  return {
    message1: { sZ: sent.sZ, sA: sent.sA, sB: sent.sB },
    message2: JSON.parse(new BlindedBatch(blindings.map((each) => each.blindedChallenge)).toJson()),
    message3: signed,
    tokens: stored.map((each) => each.upt),
    tokenKeys: stored.map((each) => each.key),
  };
}

function verify({ issuer, jws, now, storedToken }) {
  return inspect(issuerIn(issuer).key, jws, 1000 * now, storedToken);
}

function prove({ issuer, jws, prover }) {
  const { key } = issuerIn(issuer);
  const [, message, body] = jws.split(".");
  const { upt } = JSON.parse(Buffer.from(body, "base64url"));
  const held = new HeldToken(
    new Content(new Json({ TI: upt.TI, A: prover.attributes }, "content"), key),
    undefined,
    readToken(new Json(upt, "token"), key.suite),
    scalar(prover.tokenKey),
  );
  const statement = { disclosed: prover.D, message: fromBase64url(message) };
  return present(held, undefined, statement, replaying(prover.w.map(scalar)), ignore).toJws();
}
