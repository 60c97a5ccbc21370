// What the wallet asks of a behaviour authority. Records pass through here, and none is saved.

import { base64url, digest, utf8 } from "../../support/bytes.js";
import { Calls } from "../calls.js";
import { describeAccount } from "../clear-index.js";
import { chooseAccount } from "../confirmation.js";
import { textOf } from "../replies.js";
import { readKept, readResult, readTerms, readTyping } from "./replies.js";

/**
 * @import { Ceremony } from "../operations.js"
 * @import { RealmClient } from "../realm-client.js"
 * @import { Opened } from "../replies.js"
 * @import { Session } from "../session.js"
 * @import { AccountEntry, ClearAccount } from "../state.js"
 *
 * @typedef {"behaviour" | "erase-behaviour" | "keep-behaviour"} KeptCall
 */

/** @param {RealmClient} client */
export function termsOf(client) {
  return client.reading(async () => readTerms(await client.behaviour("terms", {})));
}

/** One account's authority. */
export class Authority {
  #client;
  #calls;

  /**
   * @param {Session} session
   * @param {RealmClient} client
   * @param {AccountEntry} account
   */
  constructor(session, client, account) {
    this.#client = client;
    this.#calls = new Calls(session, client, account);
  }

  /** @param {KeptCall} call */
  keptAfter(call) {
    return this.#calls.make({ call }, readKept);
  }

  /**
   * Signs the records' digest for a ticket, and sends them with it.
   *
   * @param {string} records JSON Lines
   * @param {Opened} [request] the hand-off that they answer
   */
  async behave(records, request) {
    const client = this.#client;
    const hash = base64url(await digest(utf8(records)));
    const shown = request ? textOf(request) : "";
    const ticket = await this.#calls.make(
      { call: "behave", digest: hash, request: request?.handle },
      (result) => result.get("ticket").text(),
      (text) => text.startsWith(shown) && text.endsWith(`#${hash}`),
    );
    const reply = await client.behaviour("records", { ticket, records });
    return client.reading(() => readResult(reply));
  }
}

/** An authority's request for behaviour. It is answered by a call of the wallet's own. */
export class BehaviourCheck {
  #client;
  #opened;
  #asked;
  #keys;

  /**
   * @param {RealmClient} client
   * @param {Opened} opened
   */
  constructor(client, opened) {
    this.#client = client;
    this.#opened = opened;
    this.#asked = { text: textOf(opened), typing: readTyping(opened.members) };
    const keys = opened.members.get("keys").items(Infinity);
    this.#keys = keys.map((key) => key.get("keyID").text());
  }

  /** @type {Ceremony["question"]} */
  async question(accounts, now) {
    const able = accounts.filter(this.#isNamed).map((one) => describeAccount(one, now));
    return { kind: "behaviour", ...this.#asked, accounts: able };
  }

  /** @type {Ceremony["approve"]} */
  async approve(session, { accountId, records = "" }) {
    const client = this.#client;
    const account = chooseAccount(client, session.state.accounts, this.#isNamed, accountId);
    const behaviour = await new Authority(session, client, account).behave(records, this.#opened);
    return { done: true, account: session.describe(account), behaviour };
  }

  /** @param {ClearAccount} account */
  #isNamed = ({ realm, keyID }) => realm === this.#client.realm.url && this.#keys.includes(keyID);
}
