// Reads and checks UAF responses, which a phone never does. What a response must say comes from the
// wallet's own client.
import { constants, createPublicKey, verify, X509Certificate } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { keyRegistrationData, signedData, Tag } from "../../src/protocols/uaf/assertions.js";
import { RegistrationRequest, UafClient } from "../../src/protocols/uaf/index.js";

const BASIC_FULL = 0x3e07;
const ATTESTATION_CERT = 0x2e05;

/** Node's decoder passes over the line breaks and the other alphabet of some real clients. */
export const decode = (text) => Buffer.from(text, "base64url");

/** The elements in a row of bytes, by tag; of several with one tag, the first. */
function elements(bytes) {
  const found = {};
  for (let start = 0, end; start < bytes.length; start = end) {
    end = start + 4 + (start + 4 <= bytes.length ? bytes.readUInt16LE(start + 2) : 0);
    check(end <= bytes.length, "cut short");
    const whole = bytes.subarray(start, end);
    found[whole.readUInt16LE()] ??= { whole, value: whole.subarray(4) };
  }
  return found;
}

function check(condition, cause) {
  if (!condition) {
    throw new Error(`Refused: ${cause}`);
  }
}

/** Gives the fields of an assertion, under the names that the wallet writes them by. */
export function readAssertion(text) {
  const root = elements(decode(text));
  const assertion = root[Tag.REG_ASSERTION] ?? root[Tag.AUTH_ASSERTION];
  check(assertion, "cut short");
  const outer = elements(assertion.value);
  const signed = outer[Tag.KRD] ?? outer[Tag.SIGNED_DATA];
  const inner = elements(signed.value);
  const value = (tag) => inner[tag]?.value;
  const info = value(Tag.ASSERTION_INFO);
  const fields = {
    signed: signed.whole,
    model: {
      aaid: value(Tag.AAID).toString(),
      authenticatorVersion: info.readUInt16LE(0),
      algorithm: info.readUInt16LE(3),
    },
    mode: info[2],
    keyId: value(Tag.KEYID),
    finalChallengeHash: value(Tag.FINAL_CHALLENGE_HASH),
    signCounter: value(Tag.COUNTERS).readUInt32LE(0),
    nonce: value(Tag.AUTHENTICATOR_NONCE),
    transactionHash: value(Tag.TRANSACTION_CONTENT_HASH),
  };
  if (!outer[Tag.KRD]) {
    return { ...fields, signature: outer[Tag.SIGNATURE].value };
  }
  const attestationType = outer[BASIC_FULL] ? BASIC_FULL : Tag.ATTESTATION_BASIC_SURROGATE;
  const attestation = elements(outer[attestationType].value);
  return {
    ...fields,
    model: { ...fields.model, keyEncoding: info.readUInt16LE(5), attestationType },
    regCounter: value(Tag.COUNTERS).readUInt32LE(4),
    publicKey: value(Tag.PUB_KEY),
    signature: attestation[Tag.SIGNATURE].value,
    certificate: attestation[ATTESTATION_CERT]?.value,
  };
}

/** The signed element as the wallet would write it from the same fields. */
export function rewrite(assertion) {
  return Buffer.from(assertion.publicKey ? keyRegistrationData(assertion) : signedData(assertion));
}

/** `key` is the `publicKey` and `keyEncoding` of the registration. A registration has its own. */
export function isSigned({ model, signed, signature, certificate, publicKey }, key) {
  const { algorithm } = model;
  const signer = certificate
    ? new X509Certificate(certificate).publicKey
    : importKey(algorithm, key ?? { publicKey, keyEncoding: model.keyEncoding });
  const options = {
    key: signer,
    dsaEncoding: "ieee-p1363",
    ...([3, 4].includes(algorithm) && { padding: constants.RSA_PKCS1_PSS_PADDING }),
  };
  // RSA's "DER" forms wrap the signature in an octet string.
  const bare = [2, 6].includes(algorithm) ? rAndS(signature) : signature.subarray(-256);
  return verify("sha256", signed, options, bare);
}

/** Node would refuse the DER of authenticators that leave out an integer's leading zero. */
function rAndS(der) {
  const sStart = 6 + der[3];
  const integers = [der.subarray(4, sStart - 2), der.subarray(sStart, sStart + der[sStart - 1])];
  return Buffer.concat(
    integers.map((each) => Buffer.concat([Buffer.alloc(32), each]).subarray(-32)),
  );
}

function importKey(algorithm, { publicKey, keyEncoding }) {
  const part = (start, end) => publicKey.subarray(start, end).toString("base64url");
  const crv = [5, 6].includes(algorithm) ? "secp256k1" : "P-256";
  const forms = {
    0x100: { format: "jwk", key: { kty: "EC", crv, x: part(1, 33), y: part(33) } },
    0x101: { format: "der", type: "spki", key: publicKey },
    0x102: { format: "jwk", key: { kty: "RSA", n: part(0, 256), e: part(256) } },
    // Either form occurs. In a bare key, an integer follows the first header.
    0x103: { format: "der", type: publicKey[4] === 0x02 ? "pkcs1" : "spki", key: publicKey },
  };
  return createPublicKey(forms[keyEncoding]);
}

/**
 * Gives the assertion of a response that says what the wallet's would, and is signed. Trust in the
 * authenticator, and its counter, are a server's business.
 *
 * @param describe gives the masks of the model with an AAID, for the policy
 */
export async function verifyResponse(request, response, { facetId, key, describe }) {
  const [own] = JSON.parse(await unsignedResponse(request, facetId));
  const expected = readAssertion(own.assertions[0].assertion);
  const [{ header, fcParams, assertions }, ...more] = JSON.parse(response);
  check(isDeepStrictEqual(header, own.header), "header");
  check(fcParams === own.fcParams, "fcParams");
  check(assertions.length === 1 && more.length === 0, "number of assertions");
  const assertion = readAssertion(assertions[0].assertion);
  for (const field of ["finalChallengeHash", "mode", "transactionHash"]) {
    check(isDeepStrictEqual(assertion[field], expected[field]), field);
  }
  const model = { ...describe(assertion.model.aaid), ...assertion.model };
  check(request.policy.isMetBy(model, [assertion.keyId]), "policy");
  check(isSigned(assertion, key), "signature");
  return assertion;
}

function unsignedResponse(request, facetId) {
  const client = new UafClient(facetId);
  const blank = new Uint8Array(32);
  return request instanceof RegistrationRequest
    ? client.register(request, blank, blank, () => blank)
    : client.authenticate(request, blank, 0, () => blank);
}
