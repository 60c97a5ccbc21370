import assert from "node:assert/strict";
import { test } from "node:test";
import { ClSignature } from "../../src/protocols/idemix/cl-signature.js";
import { commitmentProver } from "../../src/protocols/idemix/commitment-proof.js";
import { decode, encode } from "../../src/protocols/idemix/encoding.js";
import { Hidden } from "../../src/protocols/idemix/hidden.js";
import { Accumulator, BlindSignature, CredentialType } from "../../src/protocols/idemix/index.js";
import { Metadata } from "../../src/protocols/idemix/metadata.js";
import { Parameters } from "../../src/protocols/idemix/parameters.js";
import { UNWATCHED } from "../../src/protocols/idemix/progress.js";
import { Transcript } from "../../src/protocols/idemix/transcript.js";
import { Witness } from "../../src/protocols/idemix/witness.js";
import { needsVectors } from "../support/shared.js";
import { verifyProofs } from "./proof-checks.js";
import {
  byIndex,
  file,
  forCases,
  json,
  key,
  number,
  onTheWire,
  replaying,
  statement,
  text,
} from "./vectors.js";

test("parameters match", needsVectors, () => {
  const ours = [1024, 2048, 4096].map(Parameters.ofModulus).map((sizes) => ({
    Ln: sizes.modulus,
    Lm: sizes.attribute,
    Lh: Parameters.CHALLENGE,
    Lstatzk: sizes.hiding,
    LePrime: Parameters.E_INTERVAL,
    Le: sizes.e,
    Lv: sizes.v,
    LRA: sizes.blinding,
    LvPrime: sizes.blinding,
    LeCommit: sizes.randomiser(Parameters.E_INTERVAL),
    LmCommit: sizes.randomiser(sizes.attribute),
    LsCommit: sizes.randomiser(sizes.attribute) + 1,
    LvCommit: sizes.randomiser(sizes.v),
    LvPrimeCommit: sizes.randomiser(sizes.blinding),
  }));
  assert.deepEqual(ours, Object.values(file("generated/parameters.json").sizes));
});

test("encodings match, and those of version 2 are no credential's", needsVectors, () => {
  const { attributes, metadata } = file("upstream/irmago-encoding.json");
  const attribute = { name: "sex", kind: "text", optional: false };
  const current = attributes.find(({ version }) => version === 3);
  assert.equal(encode(attribute, current.text), BigInt(current.decimal));
  assert.equal(decode(attribute, BigInt(current.decimal)), current.text);

  const [{ decimal, version, credentialType, signed, expires, keyCounter }] = metadata;
  assert.deepEqual(
    { ...new Metadata(BigInt(decimal)) },
    {
      number: BigInt(decimal),
      version,
      signedAt: new Date(1000 * signed),
      expiry: new Date(1000 * expires),
      keyCounter,
      typeHash: Metadata.hashOf(credentialType),
    },
  );
  assert.throws(() => Metadata.ofCredential(BigInt(decimal)), { reason: "BAD_ATTRIBUTE" });
});

test("every public key loads, and one of 1024 bits serves no credential", needsVectors, () => {
  const type = CredentialType.fromJson('{"version":1,"id":"a","validityWeeks":2,"attributes":[]}');
  const keys = file("index.json")
    .files.filter((entry) => entry.file.endsWith(".pub.xml"))
    .map((entry) => key(entry.file));
  assert.deepEqual(
    keys.map((each) => `${each.sizes.modulus} ${each.supports(type)}`),
    ["4096 true", "1024 false", "1024 false", "2048 true", "2048 true"],
  );
});

test("a key is written as gabi writes it", needsVectors, () => {
  const name = "keys/test.test-4.pub.xml";
  assert.equal(key(name).toXml().trim(), text(name).trim());
});

forCases("the holder checks the signature", "signature", Boolean, (vector) => {
  const causes = { equation: /these attributes/, "e-prime": /not prime/, "e-range": /interval/ };
  const check = () =>
    ClSignature.read(json(vector.signature)).check(key(vector.key), vector.attributes.map(number));
  if (vector.expect === "accept") {
    check();
  } else {
    assert.throws(check, { reason: "BAD_SIGNATURE", message: causes[vector.rule] });
  }
});

forCases("the holder checks the issuer's proof", "proofS", Boolean, (vector) => {
  const proof = { challenge: number(vector.proof.c), response: number(vector.proof.e_response) };
  const signature = ClSignature.read(json(vector.signature));
  const check = (nonce) =>
    signature.checkWellFormed(key(vector.key), proof, number(vector.context), nonce);
  check(number(vector.n_2));
  assert.throws(() => check(number(vector.n_2) + 1n), { reason: "BAD_SIGNATURE" });
});

forCases("an issuance gives gabi's credential", "issuance", Boolean, (vector) => {
  const { holderSecrets: secrets, commitmentMessage, credential } = vector;
  const asked = statement(vector.verifier);
  verifyProofs(json(commitmentMessage.combinedProofs), undefined, asked);

  const issuerKey = asked.slots.at(-1).key;
  const gabis = commitmentMessage.combinedProofs.at(-1);
  const [blinding, shares] = [number(secrets.vPrime), byIndex(secrets.blindShares)];
  const secret = new Hidden(number(secrets.secret), number(secrets.secretTilde));
  const { random, lengths } = replaying([
    number(secrets.vPrimeTilde),
    ...byIndex(secrets.blindTildes).values(),
  ]);
  const session = { transcript: new Transcript(1n, 1n), random, progress: UNWATCHED };
  const respond = commitmentProver(issuerKey, blinding, shares)(secret, session);
  assert.deepEqual(onTheWire(respond(number(gabis.c))), gabis);
  const { LvPrimeCommit, LmCommit } = file("generated/parameters.json").sizes[2048];
  assert.deepEqual(lengths, [LvPrimeCommit, ...Array(shares.size).fill(LmCommit)]);

  const answer = BlindSignature.fromJson(JSON.stringify(vector.signatureMessage));
  const attributes = [secret.value, ...vector.attributesFromIndex1.map((m) => number(m ?? ""))];
  answer.addShares(shares, issuerKey).forEach((sum, index) => (attributes[index] = sum));
  assert.deepEqual(attributes, credential.attributes.map(number));
  assert.deepEqual(
    answer.unblind(issuerKey, blinding, attributes, asked.context, number(commitmentMessage.n_2)),
    ClSignature.read(json(credential.signature)),
  );
});

forCases("a witness follows gabi's updates", "accumulator", Boolean, (vector) => {
  const issuerKey = key(file(vector.file).key);
  const update = Accumulator.fromJson(JSON.stringify(vector.update), issuerKey);
  const witness = Witness.read(json(vector.witness));
  witness.check(issuerKey);
  const root = () => witness.updatedTo(update, issuerKey, UNWATCHED).root;
  const expectations = {
    updated: () => assert.equal(root(), number(vector.newU)),
    unchanged: () => assert.equal(root(), witness.root),
    gap: () => assert.throws(root, { reason: "MISSING_UPDATES" }),
    revoked: () => assert.throws(root, { reason: "REVOKED" }),
  };
  expectations[vector.expect]();
  assert.deepEqual(update.events.toNode(), vector.update.e);
});
