// The JavaScript side of UProveCrossTest.java. Bytes travel in base64url, and times in milliseconds.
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
import { base64url, fromBase64url, fromUtf8 } from "../../src/support/bytes.js";
import { serve } from "../support/serve.js";
import { Issuer } from "./issuer.js";
import { verifyRequest } from "./verifier.js";

let device;
let session;
let issuer;
let sign;

function readRequest({ request, audience }) {
  return PresentationRequest.fromJson(request, new Audience(audience.verifier, audience.service));
}

await serve({
  useDevice({ secret, realm }) {
    device = DeviceKey.derive(fromBase64url(secret), realm);
  },

  proveDevice: ({ key, nonce }) =>
    device.prove(IssuerParameters.fromJwk(key), fromBase64url(nonce)).toJson(),

  blind({ key, offer, now }) {
    const started = new Holder(device).start(
      Offer.fromJson(offer, IssuerParameters.fromJwk(key)),
      now,
    );
    session = started.session;
    return started.blinded.toJson();
  },

  unblind: ({ signed }) =>
    new Holder(device)
      .finish(session, SignedBatch.fromJson(signed, session.content.key))
      .map((token) => token.toJson()),

  open({ token }) {
    const held = HeldToken.fromJson(token);
    const attributes = Object.fromEntries(held.attributes);
    return { stored: held.toJson(), attributes, expiry: held.expiry };
  },

  show: ({ token, now, ...asked }) =>
    new Holder(device).show(HeldToken.fromJson(token), readRequest(asked), now).toJws(),

  becomeIssuer({ schema }) {
    issuer = Issuer.generate(schema);
    return JSON.stringify(issuer.key.write());
  },

  offer({ proof, nonce, attributes, count, now }) {
    const hd = issuer.checkDevice(proof, fromBase64url(nonce));
    const started = issuer.start(hd, attributes, count, now);
    sign = started.sign;
    return JSON.stringify(started.offer);
  },

  sign: ({ blinded }) => sign(blinded),

  verify({ key, jws, now, ...asked }) {
    const accepted = verifyRequest(IssuerParameters.fromJwk(key), readRequest(asked), jws, now);
    const texts = Object.entries(accepted.attributes).map(([name, value]) => [
      name,
      fromUtf8(value),
    ]);
    return {
      tokenId: base64url(accepted.tokenId),
      attributes: Object.fromEntries(texts),
      pseudonym: accepted.pseudonym && base64url(accepted.pseudonym),
    };
  },
});
