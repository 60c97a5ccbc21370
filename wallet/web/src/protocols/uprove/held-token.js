/** @import { PresentationRequest } from "./presentation-request.js" */
/** @import { Point } from "./suite.js" */
/** @import { Token } from "./token.js" */
import { equalBytes } from "../../support/bytes.js";
import { Content } from "./content.js";
import { IssuerParameters } from "./issuer-parameters.js";
import { readToken, writeToken } from "./token.js";
import {
  parseStored,
  readPoint,
  readScalar,
  STORED_VERSION,
  writePoint,
  writeScalar,
} from "./wire.js";

/** A token in a wallet, with its private key, its attributes and its issuer's public key. */
export class HeldToken {
  #tokenKey;

  /**
   * @param {Content} content
   * @param {Point | undefined} hd the public key of the device that it is bound to
   * @param {Token} token
   * @param {bigint} tokenKey
   */
  constructor(content, hd, token, tokenKey) {
    this.content = content;
    this.hd = hd;
    this.token = token;
    this.#tokenKey = tokenKey;
    this.issuer = content.key;
    /** The last instant at which a verifier accepts it. */
    this.expiry = content.expiry;
  }

  /** @param {string} text */
  static fromJson(text) {
    const json = parseStored(text, "held token");
    const issuer = IssuerParameters.read(json.get("issuer"));
    const content = new Content(json, issuer);
    const hd = json.optional("hd");
    const token = readToken(json.get("upt"), issuer.suite);
    if (
      !equalBytes(token.keyId, issuer.keyId) ||
      !equalBytes(token.tokenInformation, content.tokenInformation) ||
      token.deviceProtected !== (hd !== undefined)
    ) {
      throw json.get("upt").mustBe("a token of the key, date and device stored beside it");
    }
    const tokenKey = readScalar(json.get("key"), issuer.suite);
    if (tokenKey === 0n) {
      throw json.get("key").mustBe("more than zero");
    }
    return new HeldToken(content, hd && readPoint(hd, issuer.suite), token, tokenKey);
  }

  /** The stored form. It is secret. */
  toJson() {
    return JSON.stringify({
      version: STORED_VERSION,
      issuer: this.issuer.write(),
      ...this.content.write(),
      hd: this.hd && writePoint(this.hd),
      key: writeScalar(this.#tokenKey),
      upt: writeToken(this.token),
    });
  }

  /** The values by name, in the key's order. */
  get attributes() {
    return this.content.texts();
  }

  /**
   * Whether it has not expired, is of the type asked for, and can give all that is asked.
   *
   * @param {PresentationRequest} request
   * @param {number} now
   */
  answers(request, now) {
    return (
      now <= this.expiry &&
      request.suits(this.issuer) &&
      (this.token.deviceProtected || !request.pseudonym)
    );
  }

  /**
   * @param {bigint} w0 random, and used for no other challenge
   * @param {bigint} challenge
   */
  respond(w0, challenge) {
    return this.issuer.suite.Zq.create(challenge * this.#tokenKey + w0);
  }
}
