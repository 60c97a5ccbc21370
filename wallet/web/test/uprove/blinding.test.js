import { mock, test } from "node:test";
import {
  Audience,
  DeviceKey,
  Holder,
  Offer,
  PresentationRequest,
  SignedBatch,
} from "../../src/protocols/uprove/index.js";
import { P256 } from "../../src/protocols/uprove/suite.js";
import { readScalar } from "../../src/protocols/uprove/wire.js";
import { base64url, randomBytes } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";
import { Draws } from "../support/draws.js";
import { Issuer } from "./issuer.js";

const NOW = Date.parse("2027-01-10T12:00:00Z");
const XD = 4711n;
const { Zq } = P256;

const device = new DeviceKey(XD);
const holder = new Holder(device);
const issuer = Issuer.generate({ type: "identity", attributes: ["a", "b"], validDays: 7 });
const { offer, sign } = issuer.start(device.hd, { a: "x", b: "y" }, 2, NOW);
const start = () => holder.start(Offer.fromJson(JSON.stringify(offer), issuer.key), NOW);
const { session, blinded } = start();
const [token] = holder.finish(session, SignedBatch.fromJson(sign(blinded.toJson()), issuer.key));
const nonce = randomBytes(32);
const request = PresentationRequest.fromJson(
  JSON.stringify({
    version: 1,
    type: "identity",
    disclose: [],
    pseudonym: true,
    nonce: base64url(nonce),
  }),
  new Audience("https://id.example/realms/verifier", "shop"),
);

const scalar = (text) => readScalar(new Json(text, "scalar"), P256);

function takeScalar(draws, name, value) {
  draws.take(name, 384, (seed) => (seed % (Zq.ORDER - 1n)) + 1n === Zq.create(value));
}

for (const run of ["first", "second"]) {
  test(`a ${run} device proof draws its randomiser afresh and in full`, async () => {
    const [proof, draws] = await Draws.during(() => device.prove(issuer.key, nonce).toJson());
    const { e, z } = JSON.parse(proof);

    takeScalar(draws, "k", scalar(z) + scalar(e) * XD);
  });

  test(`a ${run} batch draws each token's blindings afresh and in full`, async () => {
    const [started, draws] = await Draws.during(start);

    for (const at of [0, 1]) {
      const blinding = started.session.blindings[at];
      takeScalar(draws, "alpha", Zq.inv(blinding.tokenKey));
      takeScalar(draws, "beta1", blinding.blindedChallenge - blinding.token.sigmaC);
      takeScalar(draws, "beta2", blinding.beta2);
    }
  });

  test(`a ${run} showing draws each randomiser afresh and in full`, async () => {
    const respond = mock.method(device, "respond");
    const [jws, draws] = await Draws.during(() => holder.show(token, request, NOW).toJws());
    const [, c] = respond.mock.calls[0].arguments;
    respond.mock.restore();
    const { r, rd } = JSON.parse(Buffer.from(jws.split(".")[2], "base64url")).pp;

    takeScalar(draws, "w0", scalar(r[0]) - c * session.blindings[0].tokenKey);
    for (const index of [1, 2]) {
      takeScalar(draws, `w${index}`, scalar(r[index]) + c * token.content.attributes[index - 1].x);
    }
    takeScalar(draws, "wd", scalar(rd) + c * XD);
  });
}
