// What the wallet itself asks of a realm about one account. Each call is a signed transaction.

import { DeregistrationRequest } from "../protocols/uaf/index.js";
import { fromBase64url, randomBytes } from "../support/bytes.js";
import { Confirmation } from "./confirmation.js";
import { formatLink, parseLink } from "./link.js";
import { PARCEL_KEY_BYTES, sealParcel } from "./parcel.js";
import { readDevice, readOpened, textOf } from "./replies.js";
import { failedWith, WalletError } from "./wallet-error.js";

export class Calls {
  #session;
  #client;
  #account;

  /**
   * @param {import("./session.js").Session} session
   * @param {import("./realm-client.js").RealmClient} client
   * @param {import("./state.js").AccountEntry} account
   */
  constructor(session, client, account) {
    this.#session = session;
    this.#client = client;
    this.#account = account;
  }

  devices() {
    return this.make({ call: "list-devices" }, (result) => {
      const devices = result.get("devices").items(Infinity).map(readDevice);
      const own = devices.find((device) => device.current);
      Object.assign(this.#account, own && { deviceId: own.id, deviceName: own.name });
      return devices;
    });
  }

  /**
   * Whether the realm refuses the key for one of those reasons. Any other failure is thrown.
   *
   * @param {WalletError["reason"][]} reasons
   */
  async isRefusedAs(...reasons) {
    try {
      await this.devices();
      return false;
    } catch (error) {
      if (failedWith(error, ...reasons)) {
        return true;
      }
      throw error;
    }
  }

  /**
   * The link has a key even if this wallet has no secret to seal under it, so that the new device
   * misses the secret too, and does not make up another.
   *
   * @param {string} page this wallet's. One that the realm chose could read the key
   */
  async addDevice(page) {
    const account = this.#account;
    const parcelKey = randomBytes(PARCEL_KEY_BYTES);
    let parcel;
    if (!account.secretMissing) {
      const secret = this.#session.state.secrets.obtain(account);
      await this.#session.save();
      const foreign = account.secretForeign ?? false;
      parcel = await sealParcel({ secret, foreign }, parcelKey, account.realm);
    }
    return this.make({ call: "add-device", parcel }, (result) => ({
      link: formatLink(page, { ...this.#ownLink(result.get("link").text()), parcelKey }),
      expiresIn: result.get("expiresIn").integer(),
    }));
  }

  /** @param {string} id */
  async removeDevice(id) {
    const devices = await this.devices();
    const removed = devices.find((device) => device.id === id);
    if (!removed) {
      throw new WalletError("no_device");
    }
    return this.make({ call: "remove-device", device: id }, (result) => {
      const message = this.#client.uafMessage(result.get("deregistration"), DeregistrationRequest);
      const { aaid, keyID } = this.#account;
      // Nothing signs a deregistration, so it takes no key but the one that the user gave up.
      if (removed.current && message.covers({ aaid, keyId: fromBase64url(keyID) })) {
        this.#session.state.remove(this.#account);
      }
      return { removed, devices: devices.filter((device) => device !== removed) };
    });
  }

  /**
   * Gives the realm's offers.
   *
   * @param {import("../wallet.js").Stack} [stack] both by default
   */
  receive(stack) {
    return this.make({ call: "receive", stack }, (result) => result);
  }

  /** @param {string} text */
  #ownLink(text) {
    try {
      const link = parseLink(text);
      if (link.realm.url === this.#account.realm) {
        return link;
      }
    } catch {
      // The realm's fault and not the user's, so refused below.
    }
    throw this.#client.failure("bad_reply", "Its link is not one for this realm");
  }

  /**
   * @template T
   * @param {object} call
   * @param {(result: import("../support/json.js").Json) => T} read
   * @param {(text: string) => boolean} [isExpected] checks what is to be signed
   * @returns {Promise<T>}
   */
  make(call, read, isExpected = () => true) {
    const client = this.#client;
    const account = this.#account;
    return client.reading(async () => {
      const { aaid, keyID } = account;
      const opened = readOpened(await client.call({ ...call, aaid, keyID }));
      // Nobody is shown this text, so it must never be a log-in's or an approval's.
      if (opened.kind !== "uaf-call" || !isExpected(textOf(opened))) {
        throw client.failure("bad_reply", "It is not the call that the wallet made");
      }
      const confirmation = await Confirmation.check(client, opened);
      const outcome = read(await confirmation.send(this.#session, account));
      account.confirmed = true;
      await this.#session.save();
      return outcome;
    });
  }
}
