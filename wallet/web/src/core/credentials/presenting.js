import { loaded } from "../failures.js";
import { optionalItems } from "../fields.js";
import { textOf } from "../replies.js";
import { readIssuerNames } from "./issuers.js";
import { heldIn, preview, revealTheSame, search, unsealedIn } from "./showing.js";

/**
 * @import { Ceremony, Fetched } from "../operations.js"
 * @import { RealmClient } from "../realm-client.js"
 * @import { Opened } from "../replies.js"
 * @import { Answer, Ask } from "./showing.js"
 *
 * @typedef {object} Setting what the asks of one request share
 * @property {RealmClient} verifier
 * @property {import("../../wallet.js").Service} service
 * @property {Map<string, string>} issuerNames by URL
 * @property {Fetched["catalogues"]} catalogues
 * @property {Date} now
 */

const MEMBER_OF = { idemix: "idemix", "u-prove": "uProve" };

/** Answers a showing with a proof. No key signs, and the verifier is told of no account. */
export class Presenting {
  #setting;
  #handle;
  #text;
  #asks;

  /**
   * Checks all of the request, and loads all code that could answer it. A fault or a download that
   * came later might do so only for some values.
   *
   * @param {RealmClient} verifier
   * @param {Opened} opened
   * @param {Fetched["catalogues"]} catalogues
   * @param {Date} now
   */
  static async check(verifier, opened, catalogues, now) {
    const { members, service } = opened;
    if (!service) {
      throw verifier.failure("bad_reply", "It names no service");
    }
    const setting = { verifier, service, issuerNames: readIssuerNames(members), catalogues, now };
    const idemix = members.optional("idemix");
    const uProve = optionalItems(members, "uProve").length > 0 ? members.get("uProve") : undefined;
    const asks = await Promise.all([
      idemix && loaded(import("./idemix-ask.js")).then((it) => new it.IdemixAsk(idemix, setting)),
      uProve && loaded(import("./token-ask.js")).then((it) => new it.TokenAsk(uProve, setting)),
    ]);
    if (!idemix && !uProve) {
      throw verifier.failure("bad_reply", "It asks for no proof that this wallet knows");
    }
    return new Presenting(
      setting,
      opened,
      asks.flatMap((ask) => ask ?? []),
    );
  }

  /**
   * @param {Setting} setting
   * @param {Opened} opened
   * @param {Ask[]} asks
   */
  constructor(setting, opened, asks) {
    this.#setting = setting;
    this.#handle = opened.handle;
    this.#text = textOf(opened);
    this.#asks = asks;
  }

  /** @type {Ceremony["question"]} */
  async question(accounts, now) {
    const held = heldIn(accounts);
    const showing = preview(this.#asks, held, now);
    const needsUpdate =
      showing.disclosures.length > 0 && this.#asks.some((ask) => ask.isBehind?.(held, now));
    return { kind: "showing", text: this.#text, showing, needsUpdate };
  }

  /** @type {NonNullable<Ceremony["update"]>} */
  async update(accounts, now) {
    for (const ask of this.#asks) {
      await ask.fetchAhead?.(heldIn(accounts), now);
    }
  }

  /**
   * Sends a proof of exactly what the user saw, or else nothing. Never a refusal: one that came
   * without the user's doing would give its cause away by its speed.
   *
   * @type {Ceremony["approve"]}
   */
  async approve(session, { disclosure: seen }) {
    const { state } = session;
    const { verifier, service } = this.#setting;
    session.report("checking", 0);
    for (const ask of this.#asks) {
      ask.prepare?.(unsealedIn(state.accounts), (done) => session.report("checking", 0.1 * done));
    }
    await session.save();

    const { showing, answers } = search(this.#asks, state, session.now());
    const formerService = showing.disclosures.some((disclosure) => disclosure.recognisable)
      ? state.formerService(verifier.realm.url, service)
      : undefined;
    const answer = seen && answers.find(({ disclosure }) => revealTheSame(disclosure, seen));
    const mustPick =
      showing.severalPeople &&
      !preview(this.#asks, unsealedIn(state.accounts), session.now()).severalPeople;
    const hasNews = mustPick || (seen?.recognisable && formerService);
    if (!answer || (seen.preview && hasNews)) {
      return { done: false, showing: { ...showing, formerService } };
    }
    return this.#send(session, answer);
  }

  /**
   * @param {import("../session.js").Session} session
   * @param {Answer} answer
   * @returns {Promise<import("../../wallet.js").Done>}
   */
  async #send(session, { disclosure, prove }) {
    const { verifier, service } = this.#setting;
    session.report("proving", 0.1);
    const proof = prove((fraction) => session.report("proving", 0.1 + 0.8 * fraction));
    if (disclosure.recognisable) {
      session.state.rememberService(verifier.realm.url, service);
    }
    session.report("sending", 0.9);
    await session.save();
    await verifier.answer(this.#handle, { [MEMBER_OF[disclosure.stack]]: proof });
    const account = session.state.account(disclosure.parts[0]?.account.id);
    return { done: true, account: session.describe(account), disclosure };
  }
}
