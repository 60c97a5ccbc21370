/** @typedef {import("../vault/seal.js").DerivedKey} DerivedKey */

/** How long a second question, or the offer of credentials, needs no second unlock. */
export const GRACE_MILLIS = 60_000;

/**
 * An unlock that serves once more, for one purpose and a short while. The page ends the worker
 * when that time is up, but a browser may stop the timers of a page that is out of sight.
 */
export class KeptUnlock {
  /** @type {{ unlock: DerivedKey, purpose: string, until: number } | undefined} */
  #kept;

  /**
   * @param {DerivedKey} unlock
   * @param {string} purpose
   * @param {Date} now
   */
  keep(unlock, purpose, now) {
    const until = now.getTime() + GRACE_MILLIS;
    this.#kept = { unlock, purpose, until };
  }

  /**
   * @param {string} purpose
   * @param {Date} now
   */
  take(purpose, now) {
    const kept = this.#kept;
    this.#kept = undefined;
    return kept?.purpose === purpose && now.getTime() <= kept.until ? kept.unlock : undefined;
  }
}
