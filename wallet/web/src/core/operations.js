import { Json } from "../support/json.js";
import { Calls } from "./calls.js";
import { describeAccount, describeWithValues, readIndex } from "./clear-index.js";
import { Confirmation } from "./confirmation.js";
import { Enrolment } from "./enrolment.js";
import { loaded } from "./failures.js";
import { KeptUnlock } from "./kept-unlock.js";
import { parseCode, parseLink } from "./link.js";
import { RealmClient } from "./realm-client.js";
import { realmAt } from "./realm.js";
import { readOpened } from "./replies.js";
import { Session } from "./session.js";
import { endOverdue, isRefillDue } from "./shelf.js";
import { WalletError } from "./wallet-error.js";

/**
 * @import { AnyKey } from "../vault/seal.js"
 * @import { Choice, Done, Question, Realm, SecondQuestion, Unlock } from "../wallet.js"
 *
 * @typedef {object} Surroundings
 * @property {import("../vault/vault.js").Vault} vault
 * @property {string} facet the wallet's origin
 * @property {() => Date} now
 * @property {number} timeoutMillis for each exchange with a realm
 * @property {import("../wallet.js").OnProgress} onProgress
 *
 * @typedef {object} Fetched all that opening a request fetched. The page holds it, so that any
 *   worker can answer without another call
 * @property {Realm} realm
 * @property {unknown} reply
 * @property {import("../support/bytes.js").Bytes} [parcelKey]
 * @property {[issuer: string, text: string][]} catalogues
 *
 * @typedef {object} Ceremony how one kind of request is answered. It has checked its request
 * @property {(accounts: import("./clear-index.js").ListedAccount[], now: Date) =>
 *   Promise<Pick<Question, "kind"> & Partial<Question>>} question
 * @property {(accounts: import("./clear-index.js").ListedAccount[], now: Date) =>
 *   Promise<void>} [update] fetches what a question `needsUpdate` for
 * @property {(session: Session, choice: Choice) => Promise<Done | SecondQuestion>} approve
 */

/** What src/wallet.js asks of its worker, where each operation is described. */
export class Operations {
  #surroundings;
  #kept = new KeptUnlock();

  /** @param {Surroundings} surroundings */
  constructor(surroundings) {
    this.#surroundings = surroundings;
  }

  async accounts() {
    return (await this.#listed()).map((account) => describeAccount(account, this.#now()));
  }

  /**
   * @param {{ link: string } | { realmUrl: string, code: string }} source
   * @returns {Promise<{ question: Question, fetched: Fetched }>}
   */
  async open(source) {
    const { realm, name, parcelKey } = locate(source);
    const accounts = await this.#listed();
    const reply = await this.#clientOf(realm).open(name);
    /** @type {Fetched} */
    const fetched = { realm, reply: reply.value, parcelKey, catalogues: [] };
    const { opened, ceremony } = await this.#check(fetched);
    const { realmName, expiresIn, service } = opened;
    const knownRealm = accounts.some((account) => account.realm === realm.url);
    const common = { realm, realmName, expiresIn, service, knownRealm, accounts: [] };
    return {
      question: { ...common, ...(await ceremony.question(accounts, this.#now())) },
      fetched,
    };
  }

  /**
   * @param {Fetched} fetched
   * @returns {Promise<Fetched>} with the catalogues that came
   */
  async update(fetched) {
    const updated = { ...fetched, catalogues: [] };
    const { ceremony } = await this.#check(updated);
    await ceremony.update?.(await this.#listed(), this.#now());
    return updated;
  }

  /**
   * @param {Unlock | undefined} given
   * @param {Fetched} fetched
   * @param {Choice} choice
   */
  async approve(given, fetched, choice) {
    const { opened, ceremony } = await this.#check(fetched);
    const again = `answer ${fetched.realm.url} ${opened.handle}`;
    const unlock = this.#unlockFor(again, given);
    return this.#unlocked(unlock, async (session) => {
      const outcome = await ceremony.approve(session, choice);
      const next = outcome.done ? sequelTo(opened.kind, session, outcome.account.id) : again;
      if (next) {
        this.#kept.keep(session.derivedKey, next, this.#now());
      }
      return outcome;
    });
  }

  /** @param {Fetched} fetched */
  async refuse({ realm, reply }) {
    await this.#clientOf(realm).refuse(readOpened(new Json(reply, "reply")).handle);
  }

  /**
   * Follows a log-in, and does nothing unless that was the first of the day.
   *
   * @param {string} accountId
   */
  async refill(accountId) {
    const unlock = this.#kept.take(`refill ${accountId}`, this.#now());
    if (unlock) {
      await this.#issuing(unlock, accountId, (issuance) => issuance.refill());
    }
  }

  /**
   * @param {Unlock | undefined} given
   * @param {string} accountId
   * @param {{ newSecret?: boolean }} options
   */
  async receive(given, accountId, options) {
    const unlock = this.#unlockFor(`receive ${accountId}`, given);
    return this.#issuing(unlock, accountId, (issuance) => issuance.receive(options));
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   */
  credentials(unlock, accountId) {
    return this.#unlocked(unlock, async ({ state, now }) =>
      (state.account(accountId).credentials ?? []).map((held) => describeWithValues(held, now())),
    );
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   */
  devices(unlock, accountId) {
    return this.#unlocked(unlock, (session) => this.#callsOf(session, accountId).devices());
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {string} page
   */
  addDevice(unlock, accountId, page) {
    return this.#unlocked(unlock, (session) => this.#callsOf(session, accountId).addDevice(page));
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {string} deviceId
   */
  removeDevice(unlock, accountId, deviceId) {
    return this.#unlocked(unlock, (session) =>
      this.#callsOf(session, accountId).removeDevice(deviceId),
    );
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {{ force?: boolean }} options
   */
  forget(unlock, accountId, { force }) {
    // Nothing else is changed first, so the wallet only shrinks, and this works when it is full.
    return Session.run(this.#surroundings, unlock, async (session) => {
      // The key may be the user's only way in.
      if (!force && !(await this.#callsOf(session, accountId).isRefusedAs("unknown_key"))) {
        return false;
      }
      session.state.remove(session.state.account(accountId));
      await session.save();
      return true;
    });
  }

  /** @param {Realm} realm */
  async behaviourTerms(realm) {
    return (await behaviour()).termsOf(this.#clientOf(realm));
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {string} records
   */
  behave(unlock, accountId, records) {
    return this.#atAuthority(unlock, accountId, (authority) => authority.behave(records));
  }

  /**
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {import("./behaviour/authority.js").KeptCall} call
   */
  behaviourKept(unlock, accountId, call) {
    return this.#atAuthority(unlock, accountId, (authority) => authority.keptAfter(call));
  }

  /**
   * @param {Unlock} unlock
   * @param {Unlock} newKey
   */
  changeLock(unlock, newKey) {
    const { vault, onProgress } = this.#surroundings;
    return vault.changeLock(unlock, newKey, (fraction) =>
      onProgress({ step: "unlocking", fraction }),
    );
  }

  /** @param {Fetched} fetched */
  #check(fetched) {
    const client = this.#clientOf(fetched.realm);
    return client.reading(async () => {
      const opened = readOpened(new Json(fetched.reply, "reply"));
      return { opened, ceremony: await ceremonyFor(client, opened, fetched, this.#now()) };
    });
  }

  /**
   * @template T
   * @param {AnyKey} unlock
   * @param {string} accountId
   * @param {(issuance: import("./credentials/issuance.js").Issuance) => Promise<T>} work
   */
  async #issuing(unlock, accountId, work) {
    const { Issuance } = await loaded(import("./credentials/issuance.js"));
    return this.#unlocked(unlock, (session) => {
      const account = session.state.account(accountId);
      return work(new Issuance(session, this.#clientOf(realmAt(account.realm)), account));
    });
  }

  /**
   * @template T
   * @param {Unlock} unlock
   * @param {string} accountId
   * @param {(authority: import("./behaviour/authority.js").Authority) => Promise<T>} work
   */
  async #atAuthority(unlock, accountId, work) {
    const { Authority } = await behaviour();
    return this.#unlocked(unlock, (session) => {
      const account = session.state.account(accountId);
      return work(new Authority(session, this.#clientOf(realmAt(account.realm)), account));
    });
  }

  /**
   * @param {Session} session
   * @param {string} accountId
   */
  #callsOf(session, accountId) {
    const account = session.state.account(accountId);
    return new Calls(session, this.#clientOf(realmAt(account.realm)), account);
  }

  /**
   * @param {string} purpose
   * @param {Unlock | undefined} given
   */
  #unlockFor(purpose, given) {
    const kept = this.#kept.take(purpose, this.#now());
    const unlock = given ?? kept;
    if (!unlock) {
      throw new WalletError("locked");
    }
    return unlock;
  }

  /**
   * @template T
   * @param {AnyKey} unlock
   * @param {(session: Session) => Promise<T>} work
   */
  #unlocked(unlock, work) {
    return Session.run(this.#surroundings, unlock, async (session) => {
      endOverdue(session.state.accounts, this.#now());
      await session.save();
      return work(session);
    });
  }

  async #listed() {
    return readIndex((await this.#surroundings.vault.peek())?.index);
  }

  /** @param {Realm} realm */
  #clientOf(realm) {
    return new RealmClient(realm, this.#surroundings);
  }

  #now() {
    return this.#surroundings.now();
  }
}

function behaviour() {
  return loaded(import("./behaviour/authority.js"));
}

/** @param {Parameters<Operations["open"]>[0]} source */
function locate(source) {
  if ("link" in source) {
    const { realm, handle, parcelKey } = parseLink(source.link);
    return { realm, name: { handle }, parcelKey };
  }
  return { realm: realmAt(source.realmUrl.trim()), name: { code: parseCode(source.code) } };
}

/**
 * @param {RealmClient} client
 * @param {import("./replies.js").Opened} opened
 * @param {Fetched} fetched
 * @param {Date} now
 * @returns {Promise<Ceremony>}
 */
async function ceremonyFor(client, opened, { parcelKey, catalogues }, now) {
  switch (opened.kind) {
    case "uaf-enrol":
      return new Enrolment(client, opened, parcelKey);
    case "uaf-login":
    case "uaf-approval":
      return Confirmation.check(client, opened);
    case "showing": {
      const { Presenting } = await loaded(import("./credentials/presenting.js"));
      return Presenting.check(client, opened, catalogues, now);
    }
    case "behaviour":
      return new (await behaviour()).BehaviourCheck(client, opened);
    case "uaf-call":
      // Anyone who knows a key's name can begin a call, and pass its handle off as a link.
      throw client.failure("bad_reply", "It is a call that this wallet did not make");
    default:
      throw client.failure("unsupported", "This kind of request needs a later wallet");
  }
}

/**
 * What may follow an accepted answer under the same unlock.
 *
 * @param {string} kind
 * @param {Session} session
 * @param {string} accountId
 */
function sequelTo(kind, { state, now }, accountId) {
  if (kind === "uaf-enrol") {
    return `receive ${accountId}`;
  }
  const refills = kind === "uaf-login" && isRefillDue(state.account(accountId), now());
  return refills ? `refill ${accountId}` : undefined;
}
