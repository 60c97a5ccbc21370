import { partOf } from "./progress.js";
import { demand, RefusedError } from "./refusal.js";
import { Ready, Unmet } from "./selection.js";

/** @import { Credential } from "./credential.js" */
/** @import { Progress } from "./progress.js" */
/** @import { ProofRequest, Requirement } from "./proof-request.js" */

/**
 * A credential as it should be stored, and its witness for the request's accumulator.
 *
 * @typedef {{current: Credential, witness: import("./witness.js").Witness | undefined}} Prepared
 */

/** Matches a holder's credentials to one request. */
export class Selector {
  #holder;
  #request;
  #credentials;
  #now;
  #progress;
  /** @type {Map<Credential, Prepared | RefusedError>} once each, however many queries ask for it */
  #prepared = new Map();

  /**
   * @param {import("./holder.js").Holder} holder
   * @param {ProofRequest} request
   * @param {readonly Credential[]} credentials
   * @param {Date} now
   * @param {Progress} progress
   */
  constructor(holder, request, credentials, now, progress) {
    this.#holder = holder;
    this.#request = request;
    this.#credentials = credentials;
    this.#now = now;
    this.#progress = progress;
  }

  select() {
    const parts = [];
    for (const [position, requirement] of this.#request.requirements.entries()) {
      /** @type {Unmet[]} */
      const misses = [];
      const part = this.#meet(position, requirement, misses);
      if (part) {
        parts.push(part);
      } else if (!requirement.optional || misses.some(isOutOfStep)) {
        return nearest(requirement, misses);
      }
    }
    return new Ready(this.#request, parts);
  }

  /**
   * @param {number} position
   * @param {Requirement} requirement
   * @param {Unmet[]} misses is added to
   * @returns {import("./selection.js").Part | undefined}
   */
  #meet(position, requirement, misses) {
    for (const [choice, query] of requirement.alternatives.entries()) {
      // Comparing the attributes too keeps a verifier from asking for one under another's name.
      const asked = this.#credentials.filter(
        ({ issuer, type }) => issuer === query.issuer && query.type.succeeds(type),
      );
      for (const stored of asked) {
        const part = attempt(() => this.#answer(query, stored));
        if (!(part instanceof RefusedError)) {
          return { requirement: position, choice, ...part };
        }
        misses.push(new Unmet(requirement, part.reason, stored));
      }
      if (misses.some(isOutOfStep)) {
        break;
      }
    }
    return undefined;
  }

  /**
   * @param {import("./query.js").Query} query
   * @param {Credential} stored
   */
  #answer(query, stored) {
    const prepared = this.#prepared.get(stored) ?? attempt(() => this.#prepare(stored));
    this.#prepared.set(stored, prepared);
    if (prepared instanceof RefusedError) {
      throw prepared;
    }
    query.check(stored.values);
    return {
      query,
      credential: prepared.current,
      disclosed: new Map([...stored.values].filter(([name]) => query.disclosed.has(name))),
      prover: stored.prover(query, prepared.witness),
    };
  }

  /** @param {Credential} stored */
  #prepare(stored) {
    const source = this.#request.sourceFor(stored);
    demand(source, "UNTRUSTED_ISSUER", "The request lacks that key");
    demand(
      stored.pin === this.#holder.pinAt(stored.issuer),
      "WRONG_SECRET",
      "The credential was issued to another secret",
    );
    stored.metadata.checkValid(stored.key, this.#now);
    const progress = partOf(this.#progress, this.#prepared.size, this.#credentials.length);
    const current = source.accumulator ? stored.updatedTo(source.accumulator, progress) : stored;
    return { current, witness: current.witnessAt(source.accumulator) };
  }
}

/**
 * Gives a step's result, or its refusal.
 *
 * @template T
 * @param {() => T} step
 */
function attempt(step) {
  try {
    return step();
  } catch (error) {
    if (error instanceof RefusedError) {
      return error;
    }
    throw error;
  }
}

/**
 * Whether a witness is too far from the request's accumulator, or on another chain. An answer that
 * went on without that credential would tell the verifier the witness's age, or that the issuer
 * had set this holder apart.
 *
 * @param {Unmet} miss
 */
function isOutOfStep({ reason }) {
  return ["MISSING_UPDATES", "STALE_ACCUMULATOR", "WRONG_ACCUMULATOR"].includes(reason);
}

/**
 * Prefers the miss that the wallet can mend by itself, and then one that ended the search.
 *
 * @param {Requirement} requirement
 * @param {Unmet[]} misses
 */
function nearest(requirement, misses) {
  return (
    misses.find(({ reason }) => reason === "MISSING_UPDATES") ??
    misses.find(isOutOfStep) ??
    misses[0] ??
    new Unmet(requirement, "MISSING_CREDENTIAL")
  );
}
