import { Audience, ProofRequest, Unmet } from "../../protocols/idemix/index.js";
import { boundsOf } from "./bounds.js";
import { CatchUp } from "./catch-up.js";
import { Demand, isValid } from "./demand.js";
import { credentialIn, holderOf, storedFormOf } from "./idemix-holder.js";

/**
 * @import { Credential, Holder, Query, Ready, Refusal } from "../../protocols/idemix/index.js"
 * @import { Obstacle } from "../../wallet.js"
 * @import { Held } from "./demand.js"
 * @import { Answer, Ask, Unsealed } from "./showing.js"
 *
 * @typedef {Unsealed & { parsed: Credential, fault?: Obstacle["cause"] }} Candidate
 */

/** @type {Partial<Record<Refusal, Obstacle["cause"]>>} */
const CAUSE_BY_REFUSAL = {
  REVOKED: "revoked",
  EXPIRED: "expired",
  KEY_EXPIRED: "expired",
  STATEMENT_FALSE: "not_true",
  UNTRUSTED_ISSUER: "key_not_accepted",
  MISSING_UPDATES: "no_revocation_data",
  STALE_ACCUMULATOR: "no_revocation_data",
  WRONG_ACCUMULATOR: "no_revocation_data",
};

/** A request for an Idemix proof. Its optional requirements are never met. */
export class IdemixAsk {
  stack = /** @type {const} */ ("idemix");
  #request;
  #audience;
  #catchUp;
  /** @type {Map<Query, Demand>} */
  #demands = new Map();
  /** @type {Query[]} */
  #required;

  /**
   * @param {import("../../support/json.js").Json} json
   * @param {import("./presenting.js").Setting} setting
   */
  constructor(json, setting) {
    const request = ProofRequest.fromJson(json.text());
    this.#request = request;
    this.#audience = new Audience(setting.verifier.realm.url, setting.service.clientId);
    this.#catchUp = new CatchUp(request, setting);
    // Now, so that no fault waits in an alternative that only some wallets reach.
    for (const query of request.requirements.flatMap(({ alternatives }) => alternatives)) {
      this.#demands.set(query, demandOf(query, request.wantsPseudonym, setting));
    }
    const required = request.requirements.filter(({ optional }) => !optional);
    this.#required = required.flatMap(({ alternatives }) => alternatives);
    this.requirements = required.map(({ alternatives }) => this.#demandsOf(alternatives));
  }

  /** @type {NonNullable<Ask["isBehind"]>} */
  isBehind(held, now) {
    return this.#catchUp.isNeeded(this.#validAskedAmong(held, now));
  }

  /** @type {NonNullable<Ask["fetchAhead"]>} */
  fetchAhead(held, now) {
    return this.#catchUp.fetchAhead(this.#validAskedAmong(held, now));
  }

  /** @type {NonNullable<Ask["prepare"]>} */
  prepare(held, onProgress) {
    this.#askedAmong(held).forEach(({ entry }) => this.#catchUp.follow(entry, onProgress));
  }

  /**
   * Tries the credentials, setting one aside in each round.
   *
   * @type {Ask["answer"]}
   */
  answer(secret, held, now) {
    const holder = holderOf(secret);
    /** @type {Candidate[]} */
    const candidates = held.flatMap((one) => {
      const parsed = credentialIn(one.entry);
      return parsed ? { ...one, parsed } : [];
    });
    for (;;) {
      const usable = candidates.filter(({ fault }) => !fault).map(({ parsed }) => parsed);
      const selection = holder.startShowing(this.#request, usable, now);
      if (selection instanceof Unmet) {
        return this.#obstacles(selection, held, candidates, now);
      }
      const ready = selection.withoutOptional();
      const partial = ready.parts.find((part) => part.disclosed.size < part.query.disclosed.size);
      if (!partial) {
        return this.#answerWith(holder, ready, candidates, now);
      }
      originOf(partial.credential, candidates).fault = "absent_attribute";
    }
  }

  /**
   * @param {Unmet} unmet
   * @param {Held[]} held
   * @param {Candidate[]} candidates
   * @param {Date} now
   */
  #obstacles({ requirement, reason, nearest }, held, candidates, now) {
    if (nearest) {
      originOf(nearest, candidates).fault = CAUSE_BY_REFUSAL[reason] ?? "missing";
    }
    return this.#demandsOf(requirement.alternatives).flatMap((demand) => {
      const own = demand.among(candidates, now);
      if (own?.fault) {
        return demand.obstacle(own.fault, own);
      }
      // None for a further credential that fails too: the library gives one cause.
      return own && nearest ? [] : demand.lacking(held, now);
    });
  }

  /**
   * @param {Holder} holder
   * @param {Ready} ready
   * @param {Candidate[]} candidates
   * @param {Date} now
   * @returns {Answer}
   */
  #answerWith(holder, ready, candidates, now) {
    const parts = ready.parts.map(({ requirement, query, credential, disclosed }) => {
      const alternatives = this.#request.requirements[requirement]?.alternatives ?? [];
      return this.#demandOf(query).part(
        originOf(credential, candidates),
        this.#demandsOf(alternatives),
        now,
        Object.fromEntries(disclosed),
      );
    });
    const recognisable = this.#request.wantsPseudonym;
    return {
      disclosure: { stack: this.stack, recognisable, parts, preview: false },
      prove: (onProgress) => {
        for (const { credential } of ready.parts) {
          Object.assign(originOf(credential, candidates).entry, storedFormOf(credential));
        }
        return holder.finishShowing(ready, this.#audience, onProgress).toJson();
      },
    };
  }

  /**
   * @template {Held} T
   * @param {T[]} held
   */
  #askedAmong(held) {
    return held.flatMap((one) => {
      const query = this.#required.find((each) => this.#demandOf(each).isFor(one));
      return query ? { ...one, type: query.type } : [];
    });
  }

  /**
   * @param {Held[]} held
   * @param {Date} now
   */
  #validAskedAmong(held, now) {
    return this.#askedAmong(held.filter((one) => isValid(one, now)));
  }

  /** @param {readonly Query[]} queries */
  #demandsOf(queries) {
    return queries.map((query) => this.#demandOf(query));
  }

  /** @param {Query} query */
  #demandOf(query) {
    return /** @type {Demand} */ (this.#demands.get(query));
  }
}

/**
 * @param {Query} query
 * @param {boolean} recognisable
 * @param {import("./presenting.js").Setting} setting
 */
function demandOf(query, recognisable, { issuerNames, now }) {
  const { issuer, type, disclosed, allowed } = query;
  return new Demand({
    stack: "idemix",
    issuer,
    issuerName: issuerNames.get(issuer),
    layout: type.id,
    disclosed,
    allowed,
    proved: boundsOf(query, now),
    recognisable,
  });
}

/**
 * @param {Credential} credential one of the candidates, perhaps with a newer witness
 * @param {Candidate[]} candidates
 */
function originOf({ id }, candidates) {
  return /** @type {Candidate} */ (candidates.find(({ parsed }) => parsed.id === id));
}
