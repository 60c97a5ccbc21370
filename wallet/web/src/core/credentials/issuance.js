import { Calls } from "../calls.js";
import { describeWithValues } from "../clear-index.js";
import { optionalItems, shortName } from "../fields.js";
import { requireSecret } from "../secrets.js";
import { dayOf, isRefillDue } from "../shelf.js";
import { failedWith } from "../wallet-error.js";
import { MAX_TYPES, notAsPublished, parseCatalogue } from "./catalogue.js";
import { IdemixIntake } from "./idemix-intake.js";
import { put } from "./share.js";
import { TokenIntake } from "./token-intake.js";

/**
 * @import { Json } from "../../support/json.js"
 * @import { Progress, Receipt } from "../../wallet.js"
 * @import { CredentialEntry } from "../state.js"
 * @import { Entry } from "./catalogue.js"
 */

/**
 * Fetches an account's credentials, as docs/credential-protocol.md lays out. Nothing is replaced
 * until its successor has been checked, so an issuance may be cut off at any point.
 */
export class Issuance {
  #session;
  #client;
  #account;

  /**
   * @param {import("../session.js").Session} session
   * @param {import("../realm-client.js").RealmClient} client
   * @param {import("../state.js").AccountEntry} account
   */
  constructor(session, client, account) {
    this.#session = session;
    this.#client = client;
    this.#account = account;
  }

  /**
   * Everything that the realm offers. A mark in the state outlasts a closed tab or a lost network.
   *
   * @param {{ newSecret?: boolean }} options
   */
  async receive({ newSecret }) {
    const account = this.#account;
    if (newSecret) {
      delete account.secretMissing;
    }
    requireSecret(account);
    account.receiving = true;
    await this.#session.save();
    try {
      const receipt = await this.#run(undefined);
      delete account.receiving;
      return receipt;
    } catch (error) {
      if (!failedWith(error, "unreachable")) {
        delete account.receiving;
      }
      throw error;
    } finally {
      await this.#session.save();
    }
  }

  /** Replaces every batch of tokens, unless that was done today. */
  async refill() {
    if (isRefillDue(this.#account, this.#session.now())) {
      requireSecret(this.#account);
      await this.#run("u-prove");
      await this.#session.save();
    }
  }

  /**
   * @param {"u-prove" | undefined} only
   * @returns {Promise<Receipt>}
   */
  #run(only) {
    const session = this.#session;
    const client = this.#client;
    return client.reading(async () => {
      session.report("contacting", 0);
      // First, while the realm does not know who asks.
      const types = parseCatalogue(await client.catalogue(), client.realm.url);
      const result = await new Calls(session, client, this.#account).receive(only);
      const notOffered = optionalItems(result, "notOffered").map(readNotOffered);
      const offers = result.get("offers").items(MAX_TYPES);
      // Idemix in a refill means that the pin was reset. Only the user's own call may set a new one.
      const wouldPin = only && offers.some((offer) => offer.optional("idemix"));
      const received =
        offers.length === 0 || wouldPin
          ? []
          : await this.#accept(result.get("ticket").text(), offers, types);
      this.#account.refilled = dayOf(session.now());
      return {
        received: received.map((one) => describeWithValues(one, session.now())),
        notOffered,
      };
    });
  }

  /**
   * @param {string} ticket
   * @param {Json[]} offers
   * @param {Entry[]} types
   */
  async #accept(ticket, offers, types) {
    const secret = this.#session.state.secrets.obtain(this.#account);
    await this.#session.save();
    const { credentials, batches } = this.#check(offers, types, secret);
    const committed = await this.#commit({
      ticket,
      idemix: byType(credentials, (intake) => intake.commitment),
      uProve: byType(batches, (intake) => intake.deviceProof),
    });
    // Saved before the tokens are tried: the issuer then revokes what these replace.
    const signed = await this.#store(
      credentials.map((intake) => intake.finish(committed.get("idemix").get(intake.type.id))),
    );
    return [...signed, ...(await this.#store(await this.#finishTokens(committed, batches)))];
  }

  /**
   * Every offer is checked before anything that comes from the secret leaves.
   *
   * @param {Json[]} offers
   * @param {Entry[]} types
   * @param {string} secret
   */
  #check(offers, types, secret) {
    const client = this.#client;
    const credentials = [];
    const batches = [];
    const seen = new Set();
    for (const [position, offer] of offers.entries()) {
      const id = offer.get("type").text();
      const type = types.find((listed) => listed.id === id);
      if (!type) {
        throw notAsPublished(client, id, "Its type is not listed");
      }
      if (seen.has(id)) {
        throw client.failure("bad_reply", "It offers a type twice");
      }
      seen.add(id);
      if (offer.optional("idemix")) {
        const onProgress = this.#share("checking", [0.05, 0.6], position, offers.length);
        const setting = { secret, now: this.#session.now(), onProgress };
        credentials.push(new IdemixIntake(client, type, offer, setting));
      }
      if (offer.optional("uProve")) {
        batches.push(new TokenIntake(client, type, offer.get("uProve"), secret));
      }
    }
    return { credentials, batches };
  }

  /** @param {object} body */
  async #commit(body) {
    const { secrets } = this.#session.state;
    this.#session.report("receiving", 0.6);
    try {
      const committed = await this.#client.issue("commit", body);
      secrets.judge(this.#account, "ACCEPTED");
      return committed;
    } catch (error) {
      if (!failedWith(error, "wrong_secret")) {
        throw error;
      }
      secrets.judge(this.#account, "REFUSED");
      throw error.with({ earlierSecret: secrets.hasUnrefused(this.#account) });
    } finally {
      await this.#session.save();
    }
  }

  /**
   * With no batch the call is still made: it tells the issuer that the credentials arrived.
   *
   * @param {Json} committed
   * @param {TokenIntake[]} batches
   */
  async #finishTokens(committed, batches) {
    const blinded = batches.map((intake, position) => {
      const offer = committed.get("uProve").get(intake.type.id);
      const onProgress = this.#share("receiving", [0.7, 0.9], position, batches.length);
      const started = intake.blind(offer, this.#session.now(), onProgress);
      return { type: intake.type, intake, started };
    });
    const signed = await this.#client.issue("sign", {
      ticket: committed.get("ticket").text(),
      uProve: byType(blinded, ({ started }) => started.blinded.toJson()),
    });
    return blinded.map(({ type, intake, started }, position) => {
      const onProgress = this.#share("receiving", [0.9, 1], position, batches.length);
      return intake.finish(started, signed.get("uProve").get(type.id), onProgress);
    });
  }

  /** @param {CredentialEntry[]} fresh */
  async #store(fresh) {
    put(this.#account, fresh);
    await this.#session.save();
    return fresh;
  }

  /**
   * Reports for one of several tasks that divide a stretch of the progress equally.
   *
   * @param {Progress["step"]} step
   * @param {[number, number]} stretch
   * @param {number} position
   * @param {number} count
   */
  #share(step, [from, to], position, count) {
    return (/** @type {number} */ fraction) =>
      this.#session.report(step, from + ((to - from) * (position + fraction)) / count);
  }
}

/**
 * @template {{ type: Entry }} T
 * @param {T[]} items
 * @param {(item: T) => string} messageOf
 */
function byType(items, messageOf) {
  return Object.fromEntries(items.map((item) => [item.type.id, messageOf(item)]));
}

/** @param {Json} json */
function readNotOffered(json) {
  return {
    type: shortName(json.get("type")),
    name: shortName(json.get("name")),
    message: json.get("message").text(),
  };
}
