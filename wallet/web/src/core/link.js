import { base64url } from "../support/bytes.js";
import { Json } from "../support/json.js";
import { PARCEL_KEY_BYTES } from "./parcel.js";
import { realmAt } from "./realm.js";
import { WalletError } from "./wallet-error.js";

/**
 * @typedef {object} Link what a QR code holds. The page before the fragment is never fetched
 * @property {import("../wallet.js").Realm} realm
 * @property {string} handle
 * @property {import("../support/bytes.js").Bytes} [parcelKey]
 */

const MAX_LINK = 4096;
const MAX_CODE = 32;
const HANDLE = /^[\w-]{32}$/;

/**
 * Reads a link, also with the blanks, quotes or brackets that copying from a mail brings.
 *
 * @param {string} text
 * @returns {Link}
 */
export function parseLink(text) {
  if (text.length > MAX_LINK) {
    throw badLink("foreign", `It is longer than ${MAX_LINK} characters`);
  }
  const link = text.replace(/[\s>"']+$/, "");
  const members = link.includes("#") ? link.slice(link.indexOf("#") + 1).split("&") : [];
  const [realm, handle, key] = ["realm", "request", "key"].map((name) => member(members, name));
  if (realm === undefined) {
    throw badLink("foreign", "It names no realm");
  }
  if (handle === undefined || !HANDLE.test(handle)) {
    throw badLink("damaged", "Its request is cut short or altered");
  }
  return { realm: realmAt(realm), handle, parcelKey: key === undefined ? key : parcelKeyIn(key) };
}

/**
 * @param {string} page
 * @param {Required<Link>} link
 */
export function formatLink(page, { realm, handle, parcelKey }) {
  const url = encodeURIComponent(realm.url).replaceAll("%3A", ":").replaceAll("%2F", "/");
  return `${page}#realm=${url}&request=${handle}&key=${base64url(parcelKey)}`;
}

/** @param {string} text as typed; the realm overlooks letter case and separators */
export function parseCode(text) {
  const code = text.trim();
  if (code === "" || text.length > MAX_CODE) {
    throw badLink("damaged", `A short code has 1 to ${MAX_CODE} characters`);
  }
  return code;
}

/**
 * @param {string[]} members
 * @param {string} name
 */
function member(members, name) {
  const [found, second] = members.filter((each) => each.startsWith(`${name}=`));
  if (second !== undefined) {
    throw badLink("damaged", `It names more than one ${name}`);
  }
  try {
    return found && decodeURIComponent(found.slice(name.length + 1).replaceAll("+", " "));
  } catch {
    throw badLink("damaged", `Its ${name} has a broken % escape`);
  }
}

/** @param {string} text */
function parcelKeyIn(text) {
  try {
    return new Json(text, "key").bytes(PARCEL_KEY_BYTES, PARCEL_KEY_BYTES);
  } catch {
    throw badLink("damaged", "Its key is cut short or altered");
  }
}

/**
 * @param {"foreign" | "damaged"} fault
 * @param {string} detail
 */
function badLink(fault, detail) {
  return new WalletError("bad_link", { fault }, detail);
}
