/** @import { Bytes } from "../../support/bytes.js" */
import { equalBytes } from "../../support/bytes.js";
import { FormatError } from "../../support/format-error.js";
import { Json } from "../../support/json.js";
import {
  MAX_KEY_ID_BYTES,
  MIN_KEY_ID_BYTES,
  nonEmptyItems,
  readAaid,
  readExtensions,
  readText,
} from "./fields.js";
import { Policy } from "./policy.js";
import { readTextForm, textFormOf } from "./transaction.js";

/** @typedef {ReturnType<typeof readHeader>} Header As on the wire: a response repeats it. */

// Room for images in each version.
const MAX_LENGTH = 1024 * 1024;
const NEWEST_MINOR = 2;

/** Asks for a new key. */
export class RegistrationRequest {
  static op = "Reg";

  /**
   * @param {Header} header
   * @param {Json} json
   */
  constructor(header, json) {
    this.header = header;
    this.challenge = readChallenge(json);
    this.username = readText(json.get("username"), 128);
    this.policy = new Policy(json.get("policy"));
  }
}

/** Asks for a signature, and with a transaction for the user's confirmation of it. */
export class AuthenticationRequest {
  static op = "Auth";

  /**
   * @param {Header} header
   * @param {Json} json
   */
  constructor(header, json) {
    const transaction = json.optional("transaction");
    this.header = header;
    this.challenge = readChallenge(json);
    this.policy = new Policy(json.get("policy"));
    this.textForm = transaction && readTextForm(transaction);
    /** False if there is a transaction, but only as an image. */
    this.canBeShown = !transaction || this.textForm !== undefined;
  }

  /**
   * Whether what a client would sign is bound to this text.
   *
   * @param {string} text
   */
  async isBoundTo(text) {
    return this.textForm === (await textFormOf(text, this.header.upv));
  }
}

/** Tells a client to delete keys. Nothing signs it and nothing answers it. */
export class DeregistrationRequest {
  static op = "Dereg";

  /**
   * @param {Header} header
   * @param {Json} json
   */
  constructor(header, json) {
    const list = json.get("authenticators");
    this.header = header;
    this.targets = nonEmptyItems(list).map(readTarget);
    if (this.targets.length > 1 && this.targets.some((target) => !target.aaid)) {
      throw list.mustBe("a single entry, if that is for all keys");
    }
    if (header.upv.minor === 0 && this.targets.some((target) => !target.keyId)) {
      throw list.mustBe("named keys in UAF 1.0");
    }
  }

  /**
   * Whether a client should delete this key.
   *
   * @param {{ aaid: string, keyId: Bytes }} key
   */
  covers(key) {
    return this.targets.some(
      ({ aaid = key.aaid, keyId = key.keyId }) => aaid === key.aaid && equalBytes(keyId, key.keyId),
    );
  }
}

/**
 * Reads the object of the highest version that both sides know.
 *
 * @template T
 * @param {string} message
 * @param {{ op: string, new (header: Header, json: Json): T }} Kind the request that is expected
 * @param {string} appId the one that the message's sender may use
 * @throws {FormatError} if it is malformed, for another operation or appID, in no known version,
 *   or depends on an extension
 */
export function readRequest(message, Kind, appId) {
  const json = newestOffer(Json.parseStrictly(message, "request", MAX_LENGTH));
  const header = readHeader(json.get("header"));
  if (header.op !== Kind.op) {
    throw new FormatError("request is for another operation");
  }
  if (header.appID !== appId) {
    throw new FormatError(`request is for another appID than ${appId}`);
  }
  if (header.exts?.some((extension) => extension.fail_if_unknown)) {
    throw new FormatError("request depends on an extension that this client does not know");
  }
  return new Kind(header, json);
}

/** @param {Json} offers */
function newestOffer(offers) {
  /** @type {Json[]} */
  const byMinor = [];
  for (const offer of nonEmptyItems(offers)) {
    const { major, minor } = readVersion(offer.get("header"));
    if (major === 1 && minor <= NEWEST_MINOR) {
      if (byMinor[minor]) {
        throw new FormatError(`request has two objects of version 1.${minor}`);
      }
      byMinor[minor] = offer;
    }
  }
  const newest = byMinor.at(-1);
  if (!newest) {
    throw new FormatError("request offers none of the UAF versions 1.0, 1.1 and 1.2");
  }
  return newest;
}

/** @param {Json} json */
function readHeader(json) {
  const serverData = json.optional("serverData");
  const extensions = readExtensions(json);
  return {
    upv: readVersion(json),
    op: json.get("op").text(),
    appID: readText(json.get("appID"), 512),
    serverData: serverData && readText(serverData, 1536),
    exts: extensions.length > 0 ? extensions : undefined,
  };
}

/** @param {Json} header */
function readVersion(header) {
  const upv = header.get("upv");
  return { major: upv.get("major").integer(0, 0xffff), minor: upv.get("minor").integer(0, 0xffff) };
}

/** @param {Json} request */
function readChallenge(request) {
  return request.get("challenge").bytes(64, 8);
}

/**
 * One key; from UAF 1.1 on also all keys of a model, or all keys.
 *
 * @param {Json} json
 * @returns {{ aaid?: string, keyId?: Bytes }}
 */
function readTarget(json) {
  const aaid = json.get("aaid");
  const keyId = json.get("keyID");
  if (keyId.text() !== "") {
    return { aaid: readAaid(aaid), keyId: keyId.bytes(MAX_KEY_ID_BYTES, MIN_KEY_ID_BYTES) };
  }
  return aaid.text() === "" ? {} : { aaid: readAaid(aaid) };
}
