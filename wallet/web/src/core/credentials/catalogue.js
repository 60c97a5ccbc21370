// What an issuer publishes to everyone: its credential types, their keys and their revocations.

import { Accumulator, CredentialType, IssuerPublicKey } from "../../protocols/idemix/index.js";
import { IssuerParameters } from "../../protocols/uprove/index.js";
import { base64url } from "../../support/bytes.js";
import { Json } from "../../support/json.js";
import { boundedText } from "../fields.js";
import { MAX_CATALOGUE_BYTES } from "../realm-client.js";

/**
 * @typedef {object} Entry one credential type. Its keys are listed oldest first
 * @property {string} id
 * @property {string} name
 * @property {{ type: CredentialType, key: IssuerPublicKey, accumulator?: Accumulator }[]} idemix
 * @property {IssuerParameters[]} uProve
 *
 * @typedef {(json: Json, name: string, rule: string) => void} RequireNew
 * @typedef {(json: Json, key: IssuerPublicKey) => Accumulator} ReadAccumulator
 */

export const MAX_TYPES = 32;

const VERSION = 1;
const MAX_KEYS = 32;
const MAX_NAME = 255;
/** In all accumulators together: more than fit if they are real, and each costs a hash. */
const MAX_EVENTS = 420_000;
/** The signing key and the coming one. Each further one would let an issuer sort its users. */
const ISSUING_KEYS = 2;

/**
 * @param {string} text
 * @param {string} issuer the URL of the realm whose catalogue it must be
 * @returns {Entry[]}
 */
export function parseCatalogue(text, issuer) {
  const types = typesIn(text, issuer);
  const seen = new Set();
  /** @type {RequireNew} */
  const requireNew = (part, name, rule) => {
    if (seen.has(name)) {
      throw part.mustBe(rule);
    }
    seen.add(name);
  };
  const readAccumulator = accumulatorReader();
  return types.map((type) => readEntry(type, requireNew, readAccumulator));
}

/**
 * Finds a catalogue's accumulators by their keys. Each is read when it is first asked for.
 *
 * @param {string} text
 * @param {string} issuer the URL of the realm whose catalogue it must be
 * @returns {(key: IssuerPublicKey) => Accumulator | undefined}
 */
export function accumulatorsIn(text, issuer) {
  /** @type {Map<string, Json>} by fingerprint */
  const unread = new Map();
  for (const entry of typesIn(text, issuer).flatMap((type) => type.get("idemix").items(MAX_KEYS))) {
    const accumulator = entry.optional("accumulator");
    if (accumulator) {
      unread.set(IssuerPublicKey.fromXml(entry.get("key").text()).fingerprint, accumulator);
    }
  }
  /** @type {Map<string, Accumulator>} */
  const read = new Map();
  const readAccumulator = accumulatorReader();
  return (key) => {
    const json = unread.get(key.fingerprint);
    // First, so that a faulty one is not read twice either.
    unread.delete(key.fingerprint);
    if (json) {
      read.set(key.fingerprint, readAccumulator(json, key));
    }
    return read.get(key.fingerprint);
  };
}

/**
 * The keys under which a wallet accepts something new.
 *
 * @template T
 * @param {T[]} keys
 */
export function issuingKeys(keys) {
  return keys.slice(-ISSUING_KEYS);
}

/**
 * @param {import("../realm-client.js").RealmClient} issuer
 * @param {string} name the credential's
 * @param {string} detail
 */
export function notAsPublished(issuer, name, detail) {
  return issuer.failure("not_as_published", detail).with({ name: name.slice(0, MAX_NAME) });
}

/**
 * @param {string} text
 * @param {string} issuer
 */
function typesIn(text, issuer) {
  const json = Json.parseStrictly(text, "catalogue", MAX_CATALOGUE_BYTES);
  json.get("version").integer(VERSION, VERSION);
  if (json.get("issuer").text() !== issuer) {
    throw json.get("issuer").mustBe(issuer);
  }
  boundedText(json.get("name"), 1, MAX_NAME);
  return json.get("types").items(MAX_TYPES);
}

/** @returns {ReadAccumulator} for the accumulators of one catalogue, which share a limit */
function accumulatorReader() {
  let eventsLeft = MAX_EVENTS;
  return (json, key) => {
    const accumulator = Accumulator.fromJson(json.text(), key, eventsLeft);
    eventsLeft -= accumulator.remembered;
    if (!accumulator.hasRecent) {
      throw json.mustBe("one with the latest revocations");
    }
    return accumulator;
  };
}

/**
 * @param {Json} json
 * @param {RequireNew} requireNew
 * @param {ReadAccumulator} readAccumulator
 * @returns {Entry}
 */
function readEntry(json, requireNew, readAccumulator) {
  const id = json.get("id").text();
  if (!/^[\w.-]{1,64}$/.test(id)) {
    throw json.get("id").mustBe("1 to 64 ASCII letters, digits and _.-");
  }
  requireNew(json.get("id"), `type ${id}`, "that of no earlier type");
  const idemix = json.get("idemix").items(MAX_KEYS);
  const uProve = json.get("uProve").items(MAX_KEYS);
  return {
    id,
    name: boundedText(json.get("name"), 1, MAX_NAME),
    idemix: idemix.map((key) => readIdemixKey(key, requireNew, readAccumulator)),
    uProve: uProve.map((key) => readTokenKey(key, id, requireNew)),
  };
}

/**
 * @param {Json} json
 * @param {RequireNew} requireNew
 * @param {ReadAccumulator} readAccumulator
 */
function readIdemixKey(json, requireNew, readAccumulator) {
  const type = CredentialType.fromJson(json.get("type").text());
  const key = IssuerPublicKey.fromXml(json.get("key").text());
  if (!key.supports(type)) {
    throw json.get("key").mustBe("strong enough and fit for its type");
  }
  requireNew(json.get("key"), `counter ${type.id} ${key.counter}`, "one with a counter of its own");
  if (!type.isRevocable) {
    if (json.optional("accumulator")) {
      throw json.get("accumulator").mustBe("absent for a type that is not revocable");
    }
    return { type, key };
  }
  // An accumulator's signature names no type, so under a shared key one could pass for another.
  requireNew(json.get("key"), `revoking ${key.fingerprint}`, "that of no other revocable type");
  return { type, key, accumulator: readAccumulator(json.get("accumulator"), key) };
}

/**
 * @param {Json} json
 * @param {string} type
 * @param {RequireNew} requireNew
 */
function readTokenKey(json, type, requireNew) {
  const key = IssuerParameters.fromJwk(json.text());
  if (key.schema?.type !== type) {
    throw json.mustBe("a key for this type");
  }
  requireNew(json, `kid ${base64url(key.keyId)}`, "one with a kid of its own");
  return key;
}
