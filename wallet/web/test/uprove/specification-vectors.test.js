import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { blindOffer } from "../../src/protocols/uprove/blinding.js";
import { challenge } from "../../src/protocols/uprove/challenge.js";
import { DeviceKey, Holder, Offer, SignedBatch } from "../../src/protocols/uprove/index.js";
import { BlindedBatch } from "../../src/protocols/uprove/issuance-messages.js";
import { announce, present } from "../../src/protocols/uprove/prover.js";
import { P256 } from "../../src/protocols/uprove/suite.js";
import { writeToken } from "../../src/protocols/uprove/token.js";
import { FormatError } from "../../src/support/format-error.js";
import { needsVectors } from "../support/shared.js";
import { Issuer } from "./issuer.js";
import { SpecRun } from "./spec-run.js";
import { forEachFile, ignore, readJson, replaying, SUITES } from "./vectors.js";

describe("U-Prove's hash formatting", needsVectors, () => {
  it("gives the published digests", () => {
    const run = new SpecRun("spec/testvectors_hashing.txt");
    const string = Uint8Array.of(1, 2, 3, 4, 5);
    const hashes = {
      "hash_byte (0x01)": P256.hash().octet(1),
      "hash_octectstring (0x0102030405)": P256.hash().bytes(string),
      "hash_null (null)": P256.hash().bytes(),
      "hash_list [0x01, 0x0102030405, null]": P256.hash().number(3).octet(1).bytes(string).bytes(),
      "hash_group (1.3.6.1.4.1.311.75.1.2.1)": P256.hash().group(),
    };
    for (const [name, hash] of Object.entries(hashes)) {
      assert.deepEqual(hash.toDigest(), run.bytes(name), name);
    }
  });
});

describe("the derived generators are the recommended ones", needsVectors, () => {
  forEachFile("params/P-", (file) => {
    const { alg, generators } = readJson(file);
    const suite = SUITES[alg];
    const numbered = Array.from({ length: 50 }, (_, at) => [`g${at + 1}`, suite.generator(at + 1)]);
    for (const [name, point] of [...numbered, ["gt", suite.gt], ["gd", suite.gd]]) {
      assert.equal(point.toHex(false), `04${generators[name].x}${generators[name].y}`, name);
    }
  });
});

describe("every value of the specification's runs is reproduced", needsVectors, () => {
  forEachFile("spec/testvectors_EC", (file) => {
    const run = new SpecRun(file);
    const device = run.has("rd") ? new DeviceKey(run.scalar("xd")) : undefined;
    reproducePresentation(run, device, reproduceIssuance(run, device));
    assert.deepEqual(run.verify().tokenId, run.bytes("UIDt"));
    // Only labels, and the values of an extension or of a random search, go unchecked.
    assert.deepEqual(
      run.unread().filter((name) => !/^(UIDh|GroupName|(ie|vr)_.*)$/.test(name)),
      [],
    );
  });
});

describe("altered runs are refused", needsVectors, () => {
  for (const { name, base, set } of readJson("spec-altered.json").cases) {
    it(name, () => {
      const cause = /(off-curve|no-ap|plus-q)$/.test(name) ? FormatError : /Refused: BAD_PROOF/;
      assert.throws(() => new SpecRun(base, set).verify(), cause);
    });
  }
});

function assertPoints(run, points) {
  for (const [name, point] of Object.entries(points)) {
    assert.equal(point.toHex(false), run.point(name).toHex(false), name);
  }
}

function assertScalars(run, scalars) {
  for (const [name, scalar] of Object.entries(scalars)) {
    assert.equal(scalar, run.scalar(name), name);
  }
}

function reproduceIssuance(run, device) {
  const key = run.key();
  const hd = device?.hd;
  const { offer: sent, sign } = new Issuer(key, run.scalar("y0")).offer(
    { TI: run.wireBytes("TI"), A: key.indices.map((index) => run.wireBytes(`A${index}`)) },
    hd,
    [run.scalar("w")],
  );
  const offer = Offer.fromJson(JSON.stringify(sent), key);
  const { content } = offer;
  const random = replaying(["alpha", "beta1", "beta2"].map(run.scalar));
  const [blinding] = blindOffer(offer, hd, run.bytes("PI"), random, ignore);
  const signed = SignedBatch.fromJson(
    sign(new BlindedBatch([blinding.blindedChallenge]).toJson()),
    key,
  );
  const [held] = new Holder(device).finish({ content, blindings: [blinding] }, signed);

  assert.deepEqual(key.digest(Boolean(device)), run.bytes("P"));
  assertPoints(run, {
    g0: P256.times(run.scalar("y0"), P256.g),
    ...(hd && { hd }),
    gamma: content.gamma(hd),
    sigmaZ: offer.sigmaZ,
    ...offer.commitments[0],
    sigmaAPrime: blinding.sigmaA,
    sigmaBPrime: blinding.sigmaB,
  });
  assertScalars(run, {
    ...Object.fromEntries(content.attributes.map(({ index, x }) => [`x${index}`, x])),
    xt: key.xt(content.tokenInformation, Boolean(device)),
    sigmaC: blinding.blindedChallenge,
    sigmaR: signed.sigmaR[0],
    alphaInverse: blinding.tokenKey,
  });
  assert.deepEqual(writeToken(held.token), run.presentation().upt);
  return held;
}

function reproducePresentation(run, device, held) {
  const statement = run.statement();
  const responders = [0, ...run.indices("U")];
  const random = responders.map((index) => run.scalar(`w${index}`));
  if (device) {
    random.push(P256.Zq.add(run.scalar("wd"), run.scalar("wdPrime")));
  }
  const { announced, respond } = announce(held, device, statement, replaying(random), ignore);
  addWhatNoWalletClaims(run, announced);
  const { cp, c } = challenge(P256, held.token, announced, statement);
  const { r, rd } = respond(c);

  assert.deepEqual(announced.a, run.bytes("a"));
  assert.deepEqual(cp, run.bytes("cp"));
  assertScalars(run, { c, ...Object.fromEntries(r.map((ri, at) => [`r${responders[at]}`, ri])) });
  if (statement.scope) {
    const gs = P256.forScope(statement.scope);
    assertPoints(run, { gs, Ps: announced.pseudonym.value });
    assertScalars(run, { vr_z: P256.Point.Fp.sqr(gs.y) });
    assert.deepEqual(announced.pseudonym.a, run.bytes("ap"));
  } else {
    const jws = present(held, device, statement, replaying(random), ignore).toJws();
    assert.deepEqual(JSON.parse(Buffer.from(jws.split(".")[2], "base64url")), run.presentation());
  }
  for (const index of statement.committed) {
    const opening = run.scalar(`tildeW${index}`) - c * run.scalar(`tildeO${index}`);
    assertScalars(run, { [`tildeR${index}`]: P256.Zq.create(opening) });
  }
  if (device) {
    // The prover draws wd + wd′ as one value, so the share of a separate device is checked apart.
    const w = run.scalar("wdPrime");
    assertScalars(run, { rd, rdPrime: device.respond(w, c) });
    assertPoints(run, {
      ad: P256.times(w, P256.gd),
      ...(statement.scope && { apPrime: P256.times(w, run.point("gs")) }),
    });
  }
}

/** Commitments, and a pseudonym on an attribute, which the issuer could compute. */
function addWhatNoWalletClaims(run, announced) {
  const { source, scope, committed } = run.statement();
  const times = (name, base) => P256.times(run.scalar(name), base);
  const digestOf = (point) => P256.hash().point(point).toDigest();
  const commit = (value, blinding) => times(value, P256.g).add(times(blinding, P256.generator(1)));
  if (source) {
    const gs = P256.forScope(scope);
    const a = digestOf(times(`w${source}`, gs));
    announced.pseudonym = { index: source, value: times(`x${source}`, gs), a };
  }
  announced.commitments = committed.map((index) => ({
    index,
    value: commit(`x${index}`, `tildeO${index}`),
    a: digestOf(commit(`w${index}`, `tildeW${index}`)),
  }));
}
