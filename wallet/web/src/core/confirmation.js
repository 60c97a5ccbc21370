import { AuthenticationRequest } from "../protocols/uaf/index.js";
import { fromBase64url } from "../support/bytes.js";
import { describeAccount } from "./clear-index.js";
import { signerFor } from "./device-keys.js";
import { shortName } from "./fields.js";
import { textOf } from "./replies.js";
import { WalletError } from "./wallet-error.js";

/**
 * @import { Ceremony } from "./operations.js"
 * @import { RealmClient } from "./realm-client.js"
 * @import { Opened } from "./replies.js"
 * @import { Session } from "./session.js"
 * @import { AccountEntry, ClearAccount } from "./state.js"
 */

const MAX_COUNTER = 0xffff_ffff;

/** Signs a text with an account's key: a UAF transaction. */
export class Confirmation {
  #client;
  #opened;
  #request;

  /**
   * @param {RealmClient} client
   * @param {Opened} opened
   */
  static async check(client, opened) {
    const request = client.uafMessage(opened.members.get("uafRequest"), AuthenticationRequest);
    if (!(await request.isBoundTo(textOf(opened)))) {
      throw client.failure("bad_reply", "What is to be signed is not the text that it shows");
    }
    return new Confirmation(client, opened, request);
  }

  /**
   * @param {RealmClient} client
   * @param {Opened} opened
   * @param {AuthenticationRequest} request
   */
  constructor(client, opened, request) {
    this.#client = client;
    this.#opened = opened;
    this.#request = request;
  }

  /** @type {Ceremony["question"]} */
  async question(accounts, now) {
    return {
      kind: this.#opened.kind === "uaf-login" ? "login" : "approval",
      text: textOf(this.#opened),
      accounts: accounts
        .filter((one) => this.#canSign(one))
        .map((one) => describeAccount(one, now)),
    };
  }

  /** @type {Ceremony["approve"]} */
  async approve(session, { accountId }) {
    const { accounts } = session.state;
    const account = chooseAccount(this.#client, accounts, (one) => this.#canSign(one), accountId);
    const result = await this.send(session, account);
    account.username = await this.#client.reading(() => shortName(result.get("username")));
    account.confirmed = true;
    await session.save();
    return { done: true, account: session.describe(account) };
  }

  /**
   * The session's lock lasts until the reply: a counter that overtook a lower one would get the key
   * blocked. So would one that left without being saved.
   *
   * @param {Session} session
   * @param {AccountEntry} account
   */
  async send(session, account) {
    if (account.counter >= MAX_COUNTER) {
      throw this.#client.failure("unsupported", "The key's counter is used up");
    }
    account.counter++;
    await session.save();
    const uafResponse = await this.#client.uaf.authenticate(
      this.#request,
      fromBase64url(account.keyID),
      account.counter,
      signerFor(account.key),
    );
    return this.#client.answer(this.#opened.handle, { uafResponse });
  }

  /**
   * A key signs only for the exact URL at which it was made.
   *
   * @param {ClearAccount} account
   */
  #canSign({ realm, keyID }) {
    const client = this.#client;
    return (
      realm === client.realm.url && client.uaf.canAuthenticate(this.#request, fromBase64url(keyID))
    );
  }
}

/**
 * The wallet never guesses who the user is.
 *
 * @param {RealmClient} client
 * @param {AccountEntry[]} accounts
 * @param {(account: AccountEntry) => boolean} isAble
 * @param {string | undefined} wanted
 */
export function chooseAccount(client, accounts, isAble, wanted) {
  const [account, second] = accounts.filter(
    (one) => isAble(one) && (wanted ?? one.keyID) === one.keyID,
  );
  if (second) {
    throw new WalletError("ambiguous");
  }
  if (!account) {
    const isKnown = accounts.some(({ realm }) => realm === client.realm.url);
    throw client.failure(isKnown ? "other_account" : "no_account");
  }
  return account;
}
