import {
  Audience,
  BlindSignature,
  Holder,
  HolderSecret,
  Offer,
  ProofRequest,
} from "../../src/protocols/idemix/index.js";
import { ProvenKey } from "../../src/protocols/idemix/key-proof.js";
import { randomBytes } from "../../src/support/bytes.js";
import { ISSUER, KEY, NOW, offerOf, signatureOf, typeOf } from "./issuer.js";
import { verifyShowing } from "./verifier.js";

const attribute = (name, kind, optional) => ({ name, kind, optional });

export const PERSON = {
  id: "person",
  validityWeeks: 26,
  attributes: [
    attribute("name", "text"),
    attribute("birthdate", "date"),
    attribute("nickname", "text", true),
  ],
};
export const MEMBER = {
  id: "member",
  validityWeeks: 26,
  attributes: [
    attribute("points", "number"),
    attribute("serial", "random"),
    attribute("revocation", "revocation"),
  ],
};
export const ZOE = { name: "Zoë", birthdate: "1969-07-20" };
export const POINTS = { points: "1200" };
export const SHOP = new Audience("https://id.example/realms/verifier", "shop");

export const newHolder = () => new Holder(HolderSecret.from(randomBytes(32)));
export const holder = newHolder();

export function commit(offer, { type = offer.type, now = NOW, key = new ProvenKey(KEY) } = {}) {
  return holder.startIssuance(
    ISSUER,
    key,
    typeOf(type),
    Offer.fromJson(JSON.stringify(offer)),
    now,
  );
}

/** An issuance up to the issuer's answer, which a test may spoil before it finishes. */
export function beginIssuance(type, values, choices) {
  const offer = offerOf(type, values);
  const pending = commit(offer);
  return {
    answer: signatureOf(offer, pending.commitment.toJson(), choices),
    finish: (answer) =>
      holder.finishIssuance(pending, BlindSignature.fromJson(JSON.stringify(answer))),
  };
}

export function issue(type, values, choices) {
  const { answer, finish } = beginIssuance(type, values, choices);
  return finish(answer);
}

export function query(type, members) {
  return { issuer: ISSUER, type, disclose: [], oneOf: {}, bounds: [], ...members };
}

export const anyOf = (...queries) => ({ optional: false, anyOf: queries });
export const optionally = (...queries) => ({ optional: true, anyOf: queries });

/** A request as it is sent, which trusts the key for both types. */
export function requestOf(requirements, { accumulator, pseudonym = false } = {}) {
  const source = { issuer: ISSUER, key: KEY.fingerprint };
  const keys = [
    { ...source, type: PERSON.id },
    { ...source, type: MEMBER.id, accumulator },
  ];
  return { version: 1, nonce: "AQID", requirements, pseudonym, keys };
}

export function select(request, credentials, now = NOW) {
  return holder.startShowing(ProofRequest.fromJson(JSON.stringify(request)), credentials, now);
}

/** What a verifier learns from the proofs for a selection. */
export function prove(ready, audience = SHOP) {
  const presentation = holder.finishShowing(ready, audience).toJson();
  return verifyShowing(presentation, { request: ready.request, keys: [KEY], audience, now: NOW });
}

/** A copy with one value replaced; the path is a list of members, or those joined by dots. */
export function spoiled(node, path, value) {
  const members = typeof path === "string" ? path.split(".") : path;
  const copy = JSON.parse(JSON.stringify(node));
  members.slice(0, -1).reduce((parent, member) => parent[member], copy)[members.at(-1)] = value;
  return copy;
}
