// The issuer's side, which a phone never needs. It stands on the wallet's hashing and encoding.
import { Content } from "../../src/protocols/uprove/content.js";
import { deviceChallenge } from "../../src/protocols/uprove/device-key.js";
import { IssuerParameters } from "../../src/protocols/uprove/index.js";
import { usualTokenInformation } from "../../src/protocols/uprove/specification.js";
import { P256, secureRandomness } from "../../src/protocols/uprove/suite.js";
import * as wire from "../../src/protocols/uprove/wire.js";
import { base64url, randomBytes, utf8 } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";

export const encodeText = (text) => base64url(utf8(text));

export class Issuer {
  constructor(key, y0) {
    this.key = key;
    this.y0 = y0;
  }

  static generate(schema) {
    const y0 = secureRandomness(P256);
    const spec = { n: schema.attributes.length, expType: "day", latchkey: schema };
    const jwk = {
      kty: "UP",
      alg: "UP256",
      kid: base64url(randomBytes(32)),
      g0: wire.writePoint(P256.times(y0, P256.g)),
      spec: encodeText(JSON.stringify(spec)),
    };
    return new Issuer(IssuerParameters.fromJwk(JSON.stringify(jwk)), y0);
  }

  /** Gives the device's public key, if the proof holds. */
  checkDevice(text, nonce) {
    const json = wire.parse(text, "device proof");
    const hd = wire.readPoint(json.get("hd"), P256);
    const [e, z] = ["e", "z"].map((name) => wire.readScalar(json.get(name), P256));
    if (e !== deviceChallenge(this.key, hd, P256.gd.mulAddUnsafe(z, hd, e), nonce)) {
      throw new Error("BAD_DEVICE_PROOF");
    }
    return hd;
  }

  /** Offers tokens as a realm does, with a text for each name in the schema. */
  start(hd, attributes, count, now) {
    const { schema } = this.key;
    const content = {
      TI: base64url(usualTokenInformation(schema, now)),
      A: schema.attributes.map((name) => encodeText(attributes[name])),
    };
    const w = Array.from({ length: count }, () => secureRandomness(P256));
    return this.offer(content, hd, w);
  }

  /** Gives the offer's members, and a function that signs the blinded batch. */
  offer(content, hd, w) {
    const { suite, keyId } = this.key;
    const gamma = new Content(new Json(content, "content"), this.key).gamma(hd);
    const times = (secret, base) => wire.writePoint(suite.times(secret, base));
    return {
      offer: {
        kid: base64url(keyId),
        ...content,
        sZ: times(this.y0, gamma),
        sA: w.map((each) => times(each, suite.g)),
        sB: w.map((each) => times(each, gamma)),
      },
      sign: (blinded) => {
        const sC = wire.parse(blinded, "blinded batch").get("sC").items(w.length, w.length);
        const sR = sC.map((c, at) => suite.Zq.create(wire.readScalar(c, suite) * this.y0 + w[at]));
        return JSON.stringify({ sR: sR.map(wire.writeScalar) });
      },
    };
  }
}
