// An issuer for tests, which can also be dishonest. Its primes are not safe ones, to save time, and
// its arithmetic is @noble/curves', so that it shares no mistake with the holder's.

import { generateKeyPairSync, generatePrimeSync, sign } from "node:crypto";
import { invert, pow } from "@noble/curves/abstract/modular.js";
import { challengeOf } from "../../src/protocols/idemix/challenge.js";
import { Domain } from "../../src/protocols/idemix/domain.js";
import { Events } from "../../src/protocols/idemix/events.js";
import { CredentialType, IssuerPublicKey, Offer } from "../../src/protocols/idemix/index.js";
import { bytesOf, hashOf } from "../../src/protocols/idemix/numbers.js";
import { randomBits } from "../../src/protocols/idemix/randomness.js";
import { readNumber, writeNumber } from "../../src/protocols/idemix/wire.js";
import { base64, concat, utf8 } from "../../src/support/bytes.js";
import { Json } from "../../src/support/json.js";

export const ISSUER = "https://id.example/realms/idc";
export const NOW = new Date("2026-12-21T10:00:00Z");
export const WEEK = 604_800_000;

export const prime = (bits) => generatePrimeSync(bits, { bigint: true });

/** A prime in its interval. Only a real issuer needs a new one each time. */
const e = 2n ** 644n + 247n;
const [p, q] = primesOfFullModulus();
const [n, order] = [p * q, (p - 1n) * (q - 1n)];
const signing = generateKeyPairSync("ec", { namedCurve: "P-256" });
const square = () => randomBits(2048) ** 2n % n;
const rootOf = (value, degree) => pow(value, invert(degree, order), n);
const element = (name) => `<${name}>${square()}</${name}>`;

export const KEY = IssuerPublicKey.fromXml(`
  <IssuerPublicKey xmlns="http://www.zurich.ibm.com/security/idemix">
    <Counter>7</Counter><ExpiryDate>${(NOW.getTime() + WEEK) / 1000}</ExpiryDate>
    <Elements>
      <n>${n}</n>${["Z", "S", "G", "H"].map(element).join("")}
      <Bases num="6">${[0, 1, 2, 3, 4, 5].map((at) => element(`Base_${at}`)).join("")}</Bases>
    </Elements>
    <ECDSA>${signing.publicKey.export({ type: "spki", format: "der" }).toString("base64")}</ECDSA>
  </IssuerPublicKey>`);

function primesOfFullModulus() {
  const pair = [prime(1024), prime(1024)];
  return (pair[0] * pair[1]) >> 2047n ? pair : primesOfFullModulus();
}

export function typeOf(node) {
  return CredentialType.fromJson(JSON.stringify({ version: 1, ...node }));
}

/** An offer as it is sent. The last argument changes fields of its metadata. */
export function offerOf(type, values, { week = Math.floor(NOW / WEEK), ...other } = {}) {
  const { validityWeeks, counter, id } = { ...type, counter: KEY.counter, ...other };
  const fields = [0x300, week, validityWeeks, counter].map((field) => bytesOf(BigInt(field), 2));
  const metadata = base64(concat(...fields, bytesOf(hashOf(id), 32).subarray(0, 16)));
  const nonce = writeNumber(randomBits(128));
  return { version: 1, type, values, metadata, key: KEY.fingerprint, nonce };
}

/** The signature message for a commitment, whose proof is the Java issuer's to check. */
export function signatureOf(offerNode, commitmentText, choices = {}) {
  const { type, attributes: stated } = Offer.fromJson(JSON.stringify(offerNode));
  const commitment = Json.parse(commitmentText, "The commitment", Infinity);
  const { chain, handle = prime(195), share = randomBits(255), v = randomBits(2820) } = choices;
  const attributes = [0n, ...stated];
  const random = type.indicesOf("random");
  random.forEach((index) => (attributes[index] = share));
  type.indicesOf("revocation").forEach((index) => (attributes[index] = handle));

  const signed = attributes.reduce(
    (all, value, index) => (all * pow(KEY.bases[index], KEY.sizes.exponentOf(value), n)) % n,
    readNumber(commitment.get("combinedProofs").items(1)[0].get("U")) * pow(KEY.s, v, n),
  );
  const power = (KEY.z * invert(signed, n)) % n;
  const a = rootOf(power, e);
  const randomiser = randomBits(2040);
  const nonce = readNumber(commitment.get("n_2"));
  const { context } = Domain.ofIssuer(ISSUER);
  const c = challengeOf([context, power, a, nonce, pow(power, randomiser, n)]);
  const response = (randomiser + c * (order - invert(e, order))) % order;
  return {
    proof: { c: writeNumber(c), e_response: writeNumber(response) },
    signature: { A: writeNumber(a), e: writeNumber(e), v: writeNumber(v) },
    m_issuer: Object.fromEntries(random.map((index) => [index, writeNumber(share)])),
    nonrev: chain?.witnessOf(handle),
  };
}

/** An accumulator with all its revocations. */
export class Chain {
  constructor(
    value = square(),
    events = new Events(0, concat([0x12, 0x20], new Uint8Array(32)), [1n]),
  ) {
    this.value = value;
    this.events = events;
    const message = cborMap({
      Nu: bytesOf(value),
      Index: events.last,
      Time: NOW / 1000,
      EventHash: events.lastHash(),
    });
    const data = cborMap({ Msg: message, Sig: sign("sha256", message, signing.privateKey) });
    this.sacc = { data: base64(data), pk: KEY.counter };
  }

  revoke(primes) {
    const product = primes.reduce((all, one) => (all * one) % order);
    return new Chain(rootOf(this.value, product), this.events.followedBy(primes));
  }

  /** The update with that many of the latest revocations. */
  update(count = 100) {
    return { sacc: this.sacc, e: this.events.latest(count).toNode() };
  }

  witnessOf(handle) {
    const { sacc } = this;
    const events = this.update().e;
    return { u: writeNumber(rootOf(this.value, handle)), e: writeNumber(handle), sacc, events };
  }
}

function cborMap(members) {
  const entries = Object.entries(members).flatMap(([name, value]) => [
    cborHead(3, name.length),
    utf8(name),
    typeof value === "number" ? cborHead(0, value) : concat(cborHead(2, value.length), value),
  ]);
  return concat(cborHead(5, entries.length / 3), ...entries);
}

function cborHead(majorType, value) {
  const size = [2 ** 8, 2 ** 16, 2 ** 32].findIndex((limit) => value < limit);
  return value < 24
    ? [32 * majorType + value]
    : concat([32 * majorType + 24 + size], bytesOf(BigInt(value), 2 ** size));
}
