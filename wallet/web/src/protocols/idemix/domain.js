import { FormatError } from "../../support/format-error.js";
import { isUnicode } from "./encoding.js";
import { Limits } from "./limits.js";
import { hashOf } from "./numbers.js";
import { Scope } from "./scope.js";
import { checked } from "./wire.js";

const URL_FORM = /^https?:\/\/[!-~]+$/;

/**
 * The party that a showing is for. A request does not carry it: the wallet takes it from where it
 * really fetched the request, so a relayed request gets a proof that is of no use elsewhere.
 */
export class Audience {
  /**
   * @param {string} verifier the verifier's URL, with no final slash
   * @param {string} service the client id of the service that asks
   */
  constructor(verifier, service) {
    if (service === "" || !isUnicode(service)) {
      throw new FormatError("A service's id is Unicode text that is not empty");
    }
    this.verifier = requireUrl(verifier);
    this.service = service;
  }
}

/** Whom a proof is for. The first line of its name keeps an issuer apart from every service. */
export class Domain {
  /** @param {string} name */
  constructor(name) {
    this.context = hashOf(name);
    this.scope = new Scope(name);
  }

  /** @param {string} url */
  static ofIssuer(url) {
    return new Domain(`issuer\n${requireUrl(url)}`);
  }

  /** @param {Audience} audience */
  static of(audience) {
    return new Domain(`service\n${audience.verifier}\n${audience.service}`);
  }
}

/** @param {import("../../support/json.js").Json} json */
export function readUrl(json) {
  const url = json.text();
  return checked(json, () => requireUrl(url));
}

/**
 * URLs are compared as text, so the commonest second spelling is refused.
 *
 * @param {string} url
 */
function requireUrl(url) {
  if (url.length > Limits.URL || !URL_FORM.test(url) || url.endsWith("/")) {
    throw new FormatError(
      "An issuer or verifier is named by an HTTP(S) URL in ASCII, with no final slash",
    );
  }
  return url;
}
