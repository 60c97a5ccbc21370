// Readers for a realm's replies. Each throws a FormatError.

import { boundedText, flag, shortName, time } from "./fields.js";

/**
 * @typedef {import("../support/json.js").Json} Json
 * @typedef {ReturnType<typeof readOpened>} Opened
 */

const MAX_TEXT = 8192;
const HARDWARE = /** @type {const} */ (["tee", "secure_element"]);

/**
 * An opened request, as far as all kinds agree.
 *
 * @param {Json} reply
 */
export function readOpened(reply) {
  const service = reply.optional("service");
  return {
    handle: reply.get("handle").text(),
    kind: reply.get("kind").text(),
    realmName: shortName(reply.get("realmName")),
    expiresIn: reply.get("expiresIn").integer(),
    service: service && readService(service),
    /** The whole reply, for what one kind alone has. */
    members: reply,
  };
}

/** @param {Opened} opened */
export function textOf(opened) {
  return boundedText(opened.members.get("text"), 1, MAX_TEXT);
}

/**
 * @param {Json} json
 * @returns {import("../wallet.js").Service}
 */
export function readService(json) {
  const host = json.optional("host");
  return {
    clientId: shortName(json.get("clientId")),
    name: shortName(json.get("name")),
    host: (host && shortName(host)) || undefined,
  };
}

/**
 * @param {Json} json
 * @returns {import("../wallet.js").Device}
 */
export function readDevice(json) {
  const lastUsed = json.optional("lastUsed");
  const protection = json.get("protection").text();
  return {
    id: shortName(json.get("id")),
    name: shortName(json.get("name")),
    created: time(json.get("created")),
    lastUsed: lastUsed && time(lastUsed),
    protection: HARDWARE.find((kind) => kind === protection) ?? "software",
    blocked: flag(json, "blocked"),
    current: flag(json, "current"),
  };
}
