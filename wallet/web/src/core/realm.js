import { WalletError } from "./wallet-error.js";

/** @typedef {import("../wallet.js").Realm} Realm */

// Stricter than URL, which would mend a backslash, a tab or a number in hexadecimal into a host
// that the text does not seem to name.
const SHAPE =
  /^(https?):\/\/([A-Za-z0-9.-]+|\[[0-9a-f:]+\])(?::\d{1,5})?((?:\/(?:[\w.~!$&'()*+,;=:@-]|%[0-9A-Fa-f]{2})*)*)$/;
const REALM_PATH = /\/realms\/[^/]+$/;
const DOT_SEGMENT = /(\/|%2f)(\.|%2e){1,2}([/;]|%2f|%3b|$)/i;
// By spelling alone: a name that merely resolves to loopback is in the hands of its DNS.
const LOOPBACK = /^(localhost|\[::1\]|127(\.\d{1,3}){3})$/;
const MAX_URL = 2048;

/**
 * A realm is its URL as spelled, but for final slashes: keys and proofs are bound to that text.
 *
 * @param {string} text
 * @returns {Realm}
 * @throws {WalletError} `bad_link`, unless it is a realm's URL and safe to call
 */
export function realmAt(text) {
  const url = text.length > MAX_URL ? "" : inAscii(text.replace(/\/+$/, ""));
  const [, scheme, host = "", path = ""] = SHAPE.exec(url) ?? [];
  const parsed = REALM_PATH.test(path) && !DOT_SEGMENT.test(path) ? parse(url) : undefined;
  if (parsed?.hostname !== host.toLowerCase()) {
    throw new WalletError("bad_link", { fault: "damaged" }, "The realm's URL is malformed");
  }
  if (scheme === "http" && !LOOPBACK.test(parsed.hostname)) {
    throw new WalletError("bad_link", { fault: "insecure" }, "Plain HTTP is for loopback only");
  }
  return { url, origin: parsed.origin, host: parsed.host };
}

/** @param {string} text */
function inAscii(text) {
  return text.normalize("NFC").replace(/[^\p{ASCII}\p{Cc}\p{Cs}\p{Z}]/gu, encodeURIComponent);
}

/** @param {string} url */
function parse(url) {
  try {
    return new URL(url);
  } catch {
    return undefined;
  }
}
