import { base64url, equalBytes, randomBytes, utf8 } from "../support/bytes.js";
import { WalletError } from "./wallet-error.js";

/**
 * @typedef {import("./state.js").AccountEntry} AccountEntry
 * @typedef {typeof STANDINGS[number]} Standing
 *
 * @typedef {object} Holder an account, or a former one
 * @property {string} realm
 * @property {string} username
 * @property {string} [secret]
 * @property {boolean} [secretForeign]
 * @property {Standing} [secretStanding]
 *
 * @typedef {{ secret: string, secretForeign: boolean, secretStanding: Standing }} Held
 */

export const SECRET_BYTES = 32;

/** What the account's realm last made of a secret, best first. */
export const STANDINGS = /** @type {const} */ (["ACCEPTED", "UNTRIED", "REFUSED"]);

/**
 * Which account has which secret. A foreign secret came in a parcel that the user did not vouch
 * for. A stranger may know it, so it never becomes the default.
 */
export class Secrets {
  #root;

  /** @param {import("./state.js").Root} root changed in place */
  constructor(root) {
    this.#root = root;
  }

  /**
   * The accounts by the secret that each has, or would get without a new one being made.
   *
   * @returns {{ secret: string, accounts: AccountEntry[] }[]}
   */
  people() {
    /** @type {ReturnType<Secrets["people"]>} */
    const people = [];
    for (const account of this.#root.accounts) {
      const secret = this.#find(account)?.secret;
      const known = people.find((person) => same(person.secret, secret));
      if (known) {
        known.accounts.push(account);
      } else if (secret) {
        people.push({ secret, accounts: [account] });
      }
    }
    return people;
  }

  /**
   * Settles the account's secret for good, making one if need be.
   *
   * @param {AccountEntry} account
   */
  obtain(account) {
    requireSecret(account);
    const held = this.#find(account) ?? untried(base64url(randomBytes(SECRET_BYTES)));
    Object.assign(account, held);
    if (!this.#root.secret) {
      this.#offerAsDefault(held);
    }
    return held.secret;
  }

  /**
   * Takes the secret that another device sent.
   *
   * @param {AccountEntry} account
   * @param {import("./parcel.js").Parcel} parcel
   */
  takeOver(account, { secret, foreign }) {
    const held = { ...untried(secret), secretForeign: foreign };
    if (!this.#isDefaultAmong(this.#root.accounts)) {
      this.#offerAsDefault(held);
    }
    Object.assign(account, held);
    delete account.secretMissing;
  }

  /**
   * Records how an issuance under the account's secret went.
   *
   * @param {AccountEntry} account
   * @param {Standing} standing
   */
  judge(account, standing) {
    this.#twinsOf(account).forEach((holder) => (holder.secretStanding = standing));
    const accepted = this.#holders().filter((holder) => holder.secretStanding === "ACCEPTED");
    if (standing === "ACCEPTED" && !this.#isDefaultAmong([...this.#root.accounts, ...accepted])) {
      heldBy([account]).forEach((held) => this.#offerAsDefault(held));
    }
  }

  /**
   * Whether the wallet keeps a secret of this user that the realm has not refused.
   *
   * @param {AccountEntry} account
   */
  hasUnrefused(account) {
    return heldBy(this.#holdersFor(account)).some((held) => held.secretStanding !== "REFUSED");
  }

  /**
   * Keeps the secret of an account that is about to go: the realm may still have its pin.
   *
   * @param {AccountEntry} account
   */
  retire(account) {
    const [held] = heldBy([account]);
    if (held) {
      const twins = this.#twinsOf(account);
      const judged = heldBy(twins).find((twin) => twin.secretStanding !== "UNTRIED");
      const { realm, username } = account;
      this.#root.formerAccounts = [
        ...(this.#root.formerAccounts ?? []).filter((former) => !twins.includes(former)),
        { realm, username, ...held, secretStanding: judged?.secretStanding ?? "UNTRIED" },
      ];
    }
  }

  /**
   * Its own, else the best of the same user's other keys, else the default. Two users of one realm
   * never share, since the realm would see one pin twice.
   *
   * @param {AccountEntry} account
   * @returns {Held | undefined}
   */
  #find(account) {
    if (account.secretMissing) {
      return undefined;
    }
    const bestFirst = heldBy(this.#holdersFor(account)).reverse().sort(byMerit);
    const neighbours = this.#holders().filter((holder) => holder.realm === account.realm);
    const shared = this.#isDefaultAmong(neighbours) ? undefined : this.#root.secret;
    return heldBy([account])[0] ?? bestFirst[0] ?? (shared ? untried(shared) : undefined);
  }

  /**
   * The old default is not lost: an account had it, and a former account still does.
   *
   * @param {Held} held
   */
  #offerAsDefault(held) {
    if (!held.secretForeign) {
      this.#root.secret = held.secret;
    }
  }

  /** @param {Holder[]} holders */
  #isDefaultAmong(holders) {
    return holders.some((holder) => same(holder.secret, this.#root.secret));
  }

  /** @returns {Holder[]} */
  #holders() {
    return [...(this.#root.formerAccounts ?? []), ...this.#root.accounts];
  }

  /** @param {Holder} account */
  #holdersFor({ realm, username }) {
    return this.#holders().filter((each) => each.realm === realm && each.username === username);
  }

  /**
   * The holders of the same secret for the same user, the account among them.
   *
   * @param {Holder} account
   */
  #twinsOf(account) {
    return this.#holdersFor(account).filter((holder) => same(holder.secret, account.secret));
  }
}

/**
 * While a secret is missing, no other takes its place: the realm would pin that one.
 *
 * @param {AccountEntry} account
 */
export function requireSecret(account) {
  if (account.secretMissing) {
    throw new WalletError("no_secret");
  }
}

/**
 * @param {Holder[]} holders
 * @returns {Held[]}
 */
function heldBy(holders) {
  return holders.flatMap(({ secret, secretForeign, secretStanding }) =>
    secret
      ? {
          secret,
          secretForeign: secretForeign ?? false,
          secretStanding: secretStanding ?? "UNTRIED",
        }
      : [],
  );
}

/**
 * @param {string} secret
 * @returns {Held}
 */
function untried(secret) {
  return { secret, secretForeign: false, secretStanding: "UNTRIED" };
}

/**
 * @param {Held} one
 * @param {Held} other
 */
function byMerit(one, other) {
  return (
    STANDINGS.indexOf(one.secretStanding) - STANDINGS.indexOf(other.secretStanding) ||
    Number(one.secretForeign) - Number(other.secretForeign)
  );
}

/**
 * @param {string | undefined} one
 * @param {string | undefined} other
 */
function same(one, other) {
  return !!one && !!other && equalBytes(utf8(one), utf8(other));
}
