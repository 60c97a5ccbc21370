import { distinct } from "../../support/distinct.js";
import { describeAccount, describeCredential } from "../clear-index.js";
import { CREDENTIAL_STATES } from "../state.js";

/**
 * @import { Bound, Obstacle, Part, Stack, Wanted } from "../../wallet.js"
 * @import { ListedAccount, ListedCredential } from "../clear-index.js"
 *
 * @typedef {{ account: ListedAccount, credential: ListedCredential }} Held as the index lists it
 */

const CAUSE_BY_STATE = /** @type {const} */ ({
  valid: "missing",
  expired: "expired",
  revoked: "revoked",
  used_up: "no_tokens",
});

/** One credential that a verifier asks for, in terms that both stacks share. */
export class Demand {
  /**
   * @param {object} asked
   * @param {Stack} asked.stack
   * @param {string} asked.issuer
   * @param {string | undefined} asked.issuerName
   * @param {string} asked.layout the type as the request names it
   * @param {Iterable<string>} asked.disclosed
   * @param {ReadonlyMap<string, Iterable<string>>} asked.allowed
   * @param {Bound[]} asked.proved
   * @param {boolean} asked.recognisable whether its answer would hold a pseudonym
   */
  constructor({ stack, issuer, issuerName, layout, disclosed, allowed, proved, recognisable }) {
    this.stack = stack;
    this.layout = layout;
    this.recognisable = recognisable;
    /** @type {Wanted} */
    this.wanted = {
      issuer,
      issuerName,
      // An Idemix type's id ends in a digest of its layout, which tells people nothing.
      type: stack === "idemix" ? layout.replace(/(?<=.)\.[^.]*$/, "") : layout,
      revealed: [...disclosed].sort().map((attribute) => {
        const values = allowed.get(attribute);
        return { attribute, allowed: values && [...values].sort() };
      }),
      proved,
    };
  }

  /** @param {Held} held */
  isFor({ account, credential }) {
    return (
      credential.stack === this.stack &&
      credential.layout === this.layout &&
      account.realm === this.wanted.issuer
    );
  }

  /**
   * The one that it asks for: a valid one, if there is any.
   *
   * @template {Held} T
   * @param {T[]} held
   * @param {Date} now
   */
  among(held, now) {
    const rank = (/** @type {Held} */ one) =>
      isValid(one, now) ? -1 : CREDENTIAL_STATES.indexOf(one.credential.state);
    return held.filter((one) => this.isFor(one)).sort((one, other) => rank(one) - rank(other))[0];
  }

  /**
   * @param {Held} held
   * @param {Demand[]} alternatives this one among them, in the verifier's order
   * @param {Date} now
   * @param {Record<string, string>} [values] the credential's, once the wallet is unlocked
   * @returns {Part}
   */
  part({ account, credential }, alternatives, now, values) {
    const earlier = alternatives.slice(0, alternatives.indexOf(this)).map(({ wanted }) => wanted);
    return {
      account: describeAccount(account, now),
      credential: describeCredential(credential, now),
      revealed: this.wanted.revealed.map(({ attribute, allowed }) => ({
        attribute,
        value: values ? values[attribute] : onlyOne(allowed),
      })),
      proved: this.wanted.proved,
      // Not those that differ from this one in nothing but layout or key.
      passedOver: distinct([this.wanted, ...earlier]).slice(1),
    };
  }

  /**
   * @param {Obstacle["cause"]} cause
   * @param {Held} held
   * @returns {Obstacle}
   */
  obstacle(cause, held) {
    return { stack: this.stack, cause, name: held.credential.name, wanted: this.wanted };
  }

  /**
   * For a wallet that has none that could be tried.
   *
   * @param {Held[]} held
   * @param {Date} now
   * @returns {Obstacle}
   */
  lacking(held, now) {
    const own = this.among(held, now);
    return own
      ? this.obstacle(CAUSE_BY_STATE[describeCredential(own.credential, now).state], own)
      : { stack: this.stack, cause: "missing", name: this.wanted.type, wanted: this.wanted };
  }
}

/**
 * @param {Held} held
 * @param {Date} now
 */
export function isValid({ credential }, now) {
  return describeCredential(credential, now).state === "valid";
}

/** @param {string[] | undefined} values */
function onlyOne(values) {
  return values?.length === 1 ? values[0] : undefined;
}
