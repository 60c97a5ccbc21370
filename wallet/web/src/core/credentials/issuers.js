// What a showing's request calls its issuers.

import { shortName } from "../fields.js";

/** @import { Json } from "../../support/json.js" */

const MAX_ISSUERS = 256;
const MAX_URL = 2048;

/**
 * A name serves only beside its URL.
 *
 * @param {Json} request
 */
export function readIssuerNames(request) {
  const entries = request.optional("issuers")?.items(MAX_ISSUERS) ?? [];
  /** @type {Map<string, string>} */
  const names = new Map();
  for (const entry of entries) {
    const [url, name] = [readIssuerUrl(entry.get("url")), shortName(entry.get("name"))];
    names.set(url, names.get(url) ?? name);
  }
  return names;
}

/**
 * In ASCII, so that no invisible character makes it pass for another.
 *
 * @param {Json} json
 */
export function readIssuerUrl(json) {
  const url = json.text(MAX_URL);
  if (!/^https?:\/\/[!-~]+$/.test(url)) {
    throw json.mustBe("a URL in ASCII");
  }
  return url;
}
