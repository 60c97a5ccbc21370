import {
  Audience,
  DeviceKey,
  HeldToken,
  Holder,
  PresentationRequest,
} from "../../protocols/uprove/index.js";
import { base64url, fromBase64url } from "../../support/bytes.js";
import { end } from "../shelf.js";
import { readingStored } from "../state.js";
import { Demand } from "./demand.js";
import { readIssuerUrl } from "./issuers.js";

/**
 * @import { Json } from "../../support/json.js"
 * @import { Setting } from "./presenting.js"
 * @import { Ask, Unsealed } from "./showing.js"
 *
 * @typedef {ReturnType<typeof readAlternative>} Alternative
 */

const MAX_ALTERNATIVES = 256;

/** A request for one U-Prove token, out of some alternatives. */
export class TokenAsk {
  stack = /** @type {const} */ ("u-prove");
  #alternatives;
  #demands;

  /**
   * @param {Json} json
   * @param {Setting} setting
   */
  constructor(json, setting) {
    this.#alternatives = json.items(MAX_ALTERNATIVES).map((one) => readAlternative(one, setting));
    this.#demands = this.#alternatives.map(({ demand }) => demand);
    this.requirements = [this.#demands];
  }

  /** @type {Ask["answer"]} */
  answer(secret, held, now) {
    const obstacles = [];
    for (const alternative of this.#alternatives) {
      const { demand, request } = alternative;
      const batch = demand.among(held, now);
      const item = batch?.entry.items[0];
      if (!batch || item === undefined) {
        obstacles.push(demand.lacking(held, now));
        continue;
      }
      const token = readingStored(() => HeldToken.fromJson(item));
      const fault = faultOf(alternative, batch, token, now);
      if (fault) {
        obstacles.push(demand.obstacle(fault, batch));
        continue;
      }
      const parts = [demand.part(batch, this.#demands, now, batch.entry.values)];
      return {
        disclosure: { stack: this.stack, recognisable: request.pseudonym, parts, preview: false },
        prove(onProgress) {
          spendFirst(batch.entry);
          const holder = new Holder(DeviceKey.derive(fromBase64url(secret), batch.account.realm));
          return holder.show(token, request, now.getTime(), onProgress).toJws();
        },
      };
    }
    return obstacles;
  }
}

/**
 * @param {Json} json
 * @param {Setting} setting
 */
function readAlternative(json, { verifier, service, issuerNames }) {
  const issuer = readIssuerUrl(json.get("issuer"));
  const audience = new Audience(verifier.realm.url, service.clientId);
  const request = PresentationRequest.fromJson(json.get("request").text(), audience);
  const rules = json.optional("allowed")?.members(Infinity) ?? [];
  const allowed = new Map(
    rules.map(([name, values]) => [name, new Set(values.items(Infinity).map((one) => one.text()))]),
  );
  // Whether the wallet answered would betray a value that the user was told stays hidden.
  if (rules.some(([name]) => !request.disclose.has(name))) {
    throw json.get("allowed").mustBe("about attributes that it asks for");
  }
  const keys = json.get("keys").items(Infinity);
  return {
    request,
    allowed,
    keyIds: keys.map((keyId) => base64url(keyId.bytes(Infinity))),
    demand: new Demand({
      stack: "u-prove",
      issuer,
      issuerName: issuerNames.get(issuer),
      layout: request.type,
      disclosed: request.disclose,
      allowed,
      proved: [],
      recognisable: request.pseudonym,
    }),
  };
}

/**
 * @param {Alternative} alternative
 * @param {Unsealed} batch
 * @param {HeldToken} token
 * @param {Date} now
 */
function faultOf({ keyIds, request, allowed }, { entry }, token, now) {
  const values = new Map(Object.entries(entry.values));
  if (!keyIds.includes(base64url(token.issuer.keyId))) {
    return "key_not_accepted";
  }
  if ([...request.disclose].some((name) => !values.has(name))) {
    return "absent_attribute";
  }
  if ([...values].some(([name, value]) => allowed.get(name)?.has(value) === false)) {
    return "not_true";
  }
  return token.answers(request, now.getTime()) ? undefined : "expired";
}

/**
 * Two showings of one token could be linked.
 *
 * @param {Unsealed["entry"]} batch
 */
function spendFirst(batch) {
  batch.items.shift();
  if (batch.items.length === 0) {
    end(batch, "USED_UP");
  }
}
