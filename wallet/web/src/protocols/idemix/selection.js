// How a wallet's credentials stand to a request. Nothing has been revealed yet.

import { entryAt } from "./numbers.js";

/** @import { Credential } from "./credential.js" */

/**
 * One credential's part in a showing. The verifier learns its issuer, key, type and week of
 * issuance, the disclosed values, and that the query's bounds hold. It also learns which
 * alternative this is, and so that the holder meets none of the earlier ones. Show the user those
 * too.
 *
 * @typedef {object} Part
 * @property {number} requirement its position in the request
 * @property {number} choice the query's position among the requirement's alternatives
 * @property {import("./query.js").Query} query
 * @property {Credential} credential updated with the request's revocations; store it in place of
 *   the one with its id
 * @property {ReadonlyMap<string, string>} disclosed by attribute name; one that the query discloses
 *   and this lacks is revealed to be absent
 * @property {import("./proof-list.js").Prover} prover
 */

/** The choice for an optional requirement that is left out. */
const NONE = -1;

/** What would be shown, for the user to approve. */
export class Ready {
  /**
   * @param {import("./proof-request.js").ProofRequest} request
   * @param {readonly Part[]} parts one for each credential that would be shown
   */
  constructor(request, parts) {
    this.request = request;
    this.parts = parts;
  }

  /** The same, for a user who gives no more than is required. */
  withoutOptional() {
    const { requirements } = this.request;
    const required = this.parts.filter((part) => !entryAt(requirements, part.requirement).optional);
    return new Ready(this.request, required);
  }

  choices() {
    return this.request.requirements.map(
      (_, position) => this.parts.find((part) => part.requirement === position)?.choice ?? NONE,
    );
  }
}

/** A requirement that no credential meets. Its queries say which would, and who issues them. */
export class Unmet {
  /**
   * @param {import("./proof-request.js").Requirement} requirement
   * @param {import("./refusal.js").Refusal} reason `MISSING_CREDENTIAL`, or what is wrong with the
   *   nearest credential. After `MISSING_UPDATES`, update that one and try again. That reason,
   *   `STALE_ACCUMULATOR` and `WRONG_ACCUMULATOR` are given for an optional requirement too.
   * @param {Credential} [nearest]
   */
  constructor(requirement, reason, nearest) {
    this.requirement = requirement;
    this.reason = reason;
    this.nearest = nearest;
  }
}
