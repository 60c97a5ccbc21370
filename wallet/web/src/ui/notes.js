/** Small things that outlast a reload. Where a browser forbids storage, they are forgotten. */

/**
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} name
 */
export function note(storage, name) {
  const key = `latchkey-wallet.1.${name}`;
  return {
    /** @returns {unknown} */
    read() {
      try {
        return JSON.parse(window[storage].getItem(key) ?? "null") ?? undefined;
      } catch {
        return undefined;
      }
    },

    /** @param {unknown} value `undefined` removes the note */
    write(value) {
      try {
        if (value === undefined) {
          window[storage].removeItem(key);
        } else {
          window[storage].setItem(key, JSON.stringify(value));
        }
      } catch {
        // Nothing depends on a note.
      }
    },
  };
}

/** The ids of the accounts for which swipes may be recorded while the wallet is open. */
export const swipeConsent = note("localStorage", "swipes");
