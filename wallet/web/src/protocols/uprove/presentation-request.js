/** @import { IssuerParameters } from "./issuer-parameters.js" */
/** @import { Statement } from "./prover.js" */
import { base64url, utf8 } from "../../support/bytes.js";
import { Json } from "../../support/json.js";
import { Max, MIN_NONCE_BYTES, parseStored, readName } from "./wire.js";

const MAX_AUDIENCE_LENGTH = 1024;

/**
 * Whom a token is shown to. A proof holds for this audience alone, and a pseudonym is stable within
 * it. A wallet fills it in from what it saw for itself, never from what the verifier says.
 */
export class Audience {
  /**
   * @param {string} verifier the realm URL from which the wallet fetched the request
   * @param {string} service the client id that the wallet showed to the user
   * @throws {FormatError} unless each is one line of 1 to 1,024 characters
   */
  constructor(verifier, service) {
    this.verifier = readName(new Json(verifier, "A verifier"), MAX_AUDIENCE_LENGTH);
    this.service = readName(new Json(service, "A service"), MAX_AUDIENCE_LENGTH);
  }
}

/** What a verifier asks for. It accepts a proof of exactly this. */
export class PresentationRequest {
  /**
   * @param {Json} json
   * @param {Audience} audience
   */
  constructor(json, audience) {
    const disclose = json.get("disclose").items(Max.ATTRIBUTES);
    this.type = readName(json.get("type"));
    /** The names of the attributes to reveal. */
    this.disclose = new Set(disclose.map((name) => readName(name)));
    /** Whether to give the holder's pseudonym for this audience. */
    this.pseudonym = json.get("pseudonym").flag();
    this.audience = audience;
    this.nonce = json.get("nonce").bytes(Max.NONCE_BYTES, MIN_NONCE_BYTES);
  }

  /**
   * @param {string} text
   * @param {Audience} audience
   */
  static fromJson(text, audience) {
    return new PresentationRequest(parseStored(text, "request"), audience);
  }

  /** @param {IssuerParameters} key */
  suits({ schema }) {
    return (
      schema?.type === this.type &&
      [...this.disclose].every((name) => schema.attributes.includes(name))
    );
  }

  /**
   * The request in the terms of a key that it suits.
   *
   * @param {IssuerParameters} key
   * @returns {Statement}
   */
  statement(key) {
    const scope = { vID: this.audience.verifier, svc: this.audience.service };
    return {
      disclosed: [...this.disclose].map((name) => key.attributeNames.indexOf(name) + 1),
      scope: this.pseudonym ? utf8(JSON.stringify(scope)) : undefined,
      message: utf8(JSON.stringify({ ...scope, nce: base64url(this.nonce) })),
    };
  }
}
