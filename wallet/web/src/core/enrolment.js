import { generateKey, RegistrationRequest, signerOf } from "../protocols/uaf/index.js";
import { base64url, fromBase64url, randomBytes } from "../support/bytes.js";
import { Calls } from "./calls.js";
import { describeAccount } from "./clear-index.js";
import { handleOf } from "./device-keys.js";
import { shortName } from "./fields.js";
import { openParcel } from "./parcel.js";
import { textOf } from "./replies.js";
import { WalletError } from "./wallet-error.js";

/**
 * @import { Ceremony } from "./operations.js"
 * @import { Session } from "./session.js"
 * @import { AccountEntry, ClearAccount } from "./state.js"
 */

const KEY_ID_BYTES = 32;
const MAX_DEVICE_NAME = 64;

/** Makes a key for an account: a UAF registration. */
export class Enrolment {
  #client;
  #opened;
  #parcelKey;
  #request;
  #text;

  /**
   * @param {import("./realm-client.js").RealmClient} client
   * @param {import("./replies.js").Opened} opened
   * @param {import("../support/bytes.js").Bytes | undefined} parcelKey
   */
  constructor(client, opened, parcelKey) {
    this.#client = client;
    this.#opened = opened;
    this.#parcelKey = parcelKey;
    this.#request = client.uafMessage(opened.members.get("uafRequest"), RegistrationRequest);
    this.#text = opened.members.optional("text") && textOf(opened);
    if (!client.uaf.canRegister(this.#request, [])) {
      throw client.failure("unsupported", "The realm does not accept this kind of device");
    }
  }

  /** @type {Ceremony["question"]} */
  async question(accounts, now) {
    const held = accounts.find((account) => this.#isEnrolled(account));
    return {
      kind: "enrolment",
      text: this.#text,
      enrolment: {
        username: this.#request.username,
        bringsSecret: !!this.#parcelKey,
        alreadyEnrolled: held && describeAccount(held, now),
      },
    };
  }

  /** @type {Ceremony["approve"]} */
  async approve(session, { deviceName = "Web wallet", ownLink = false }) {
    await this.#requireNotEnrolled(session);
    const { account, uafResponse } = await this.#register(checkedName(deviceName));
    session.state.accounts.push(account);
    await session.save();
    try {
      const answer = { uafResponse, deviceName: account.deviceName };
      const result = await this.#client.answer(this.#opened.handle, answer);
      await this.#client.reading(() => this.#accept(session, account, result, ownLink));
    } catch (error) {
      throw await takeBackIfRefused(session, account, error);
    }
    await session.save();
    await this.#dropReplaced(session, account);
    return { done: true, account: session.describe(account) };
  }

  /**
   * The policy lists the account's keys, which also settles an enrolment whose reply was lost.
   *
   * @param {Session} session
   */
  async #requireNotEnrolled(session) {
    const held = session.state.accounts.find((account) => this.#isEnrolled(account));
    if (held) {
      held.confirmed = true;
      await session.save();
      const { username, realmName } = held;
      throw new WalletError("already_enrolled", { username, realmName });
    }
  }

  /** @param {ClearAccount} account */
  #isEnrolled({ realm, keyID }) {
    const client = this.#client;
    return (
      realm === client.realm.url && !client.uaf.canRegister(this.#request, [fromBase64url(keyID)])
    );
  }

  /** @param {string} deviceName */
  async #register(deviceName) {
    const { uaf, realm } = this.#client;
    const keyId = randomBytes(KEY_ID_BYTES);
    const { publicKey, privateKey } = await generateKey();
    /** @type {AccountEntry} */
    const account = {
      realm: realm.url,
      realmName: this.#opened.realmName,
      username: this.#request.username,
      deviceName,
      aaid: uaf.aaid,
      keyID: base64url(keyId),
      key: handleOf(privateKey),
      counter: 0,
      confirmed: false,
      // Now, because the parcel comes once, with a reply that may be lost.
      ...(this.#parcelKey && { secretMissing: true }),
    };
    const uafResponse = await uaf.register(this.#request, keyId, publicKey, signerOf(privateKey));
    return { account, uafResponse };
  }

  /**
   * @param {Session} session
   * @param {AccountEntry} account
   * @param {import("../support/json.js").Json} result
   * @param {boolean} ownLink
   */
  async #accept(session, account, result, ownLink) {
    Object.assign(account, {
      username: shortName(result.get("username")),
      deviceId: shortName(result.get("device").get("id")),
      deviceName: shortName(result.get("device").get("name")),
      confirmed: true,
    });
    const sealed = result.optional("parcel");
    if (sealed) {
      account.secretMissing = true;
      const key = this.#parcelKey;
      const text = typeof sealed.value === "string" ? sealed.value : "";
      const parcel = key && (await openParcel(text, key, account.realm));
      if (parcel) {
        session.state.secrets.takeOver(account, { ...parcel, foreign: parcel.foreign || !ownLink });
      }
    }
  }

  /**
   * A name can pass to another user, so an old key goes only when the realm says that it will never
   * work again.
   *
   * @param {Session} session
   * @param {AccountEntry} account
   */
  async #dropReplaced(session, account) {
    const namesakes = session.state.accounts.filter(
      (old) => old !== account && old.realm === account.realm && old.username === account.username,
    );
    for (const old of namesakes) {
      const calls = new Calls(session, this.#client, old);
      if (await calls.isRefusedAs("unknown_key", "key_blocked").catch(() => false)) {
        session.state.remove(old);
        await session.save();
      }
    }
  }
}

/**
 * Without a refusal the realm may have stored the key, so the wallet keeps it.
 *
 * @param {Session} session
 * @param {AccountEntry} account
 * @param {unknown} error
 */
async function takeBackIfRefused(session, account, error) {
  if (!(error instanceof WalletError)) {
    return error;
  }
  if (!error.isRefusal) {
    return error.with({ kept: true });
  }
  session.state.remove(account);
  await session.save();
  return error;
}

/** @param {string} typed */
function checkedName(typed) {
  const name = typed.trim();
  if (name === "" || [...name].length > MAX_DEVICE_NAME || /\p{Cc}/u.test(name)) {
    throw new WalletError("bad_device_name", { max: MAX_DEVICE_NAME });
  }
  return name;
}
