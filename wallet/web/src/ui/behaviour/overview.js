/** An account at a behaviour authority: opting in, recording, what is kept, and erasing it. */
import { jsonLines } from "../../capture/records.js";
import { behave, behaviourKept } from "../../wallet.js";
import { button, buttons, notice, row, rows, section } from "../controls.js";
import { confirm } from "../dialog.js";
import { h } from "../dom.js";
import { day } from "../formats.js";
import { address, say, t } from "../messages.js";
import { go } from "../navigation.js";
import { unlocked } from "../unlock.js";
import { equip } from "./equipment.js";
import { sendsSwipes, setSendsSwipes, takeSwipes } from "./swipe-log.js";
import { recordSwipes } from "./swiping.js";
import { recordTyping } from "./typing.js";
import { recordWalk } from "./walking.js";
import { describeResult, keptRows, moment, typingsMissing } from "./words.js";

/** @import { Behaviour } from "../../capture/records.js" */
/** @import { KeptCall } from "../../core/behaviour/authority.js" */
/** @import { Kept, Terms } from "../../core/behaviour/replies.js" */
/** @import { Account } from "../../wallet.js" */
/** @import { Visit } from "../visit.js" */

/**
 * What an authority's account screen shows.
 *
 * @param {Visit} visit
 * @param {Account} account
 * @param {Terms} terms
 */
export async function behaviourSection(visit, account, terms) {
  await equip();
  const open = () => visit.attempt(() => new Overview(visit, account, terms).open());
  return section(
    t("behaviour.title"),
    h("p", { class: "quiet" }, t("behaviour.explanation")),
    buttons(button("behaviour", t("behaviour.open"), open)),
  );
}

class Overview {
  #visit;
  #account;
  #terms;

  /**
   * @param {Visit} visit
   * @param {Account} account
   * @param {Terms} terms
   */
  constructor(visit, account, terms) {
    this.#visit = visit;
    this.#account = account;
    this.#terms = terms;
  }

  async open() {
    this.#show(await this.#call("behaviour"));
  }

  /**
   * @param {Kept} kept
   * @param {HTMLElement} [news]
   */
  #show(kept, news) {
    if (kept.optedIn) {
      this.#showKept(kept, news);
    } else {
      // An agreement ends with the profile, wherever that was erased.
      setSendsSwipes(this.#account.id, false);
      this.#askConsent(kept, news);
    }
    this.#visit.announce(news?.textContent);
  }

  /**
   * @param {Kept} kept
   * @param {HTMLElement} [news]
   */
  #askConsent(kept, news) {
    const { realm, realmName } = this.#account;
    const teach = () => this.#type(kept, this.#terms.typingsToEnrol);
    this.#visit.show({
      name: "behaviour-consent",
      title: t("consent.title"),
      lead: t("consent.lead"),
      body: [
        news,
        rows(
          row("keyboard", t("consent.what"), t("consent.whatHint")),
          row(
            "server",
            say("consent.where", { name: realmName }),
            address(realm.host),
            t("consent.whereHint"),
          ),
          row("eye", t("consent.when"), t("consent.whenHint")),
          row("lock", t("consent.lockOut"), t("consent.lockOutHint")),
          row("cross", t("consent.erase"), t("consent.eraseHint")),
        ),
      ],
      actions: [
        button("leave", t("action.leave"), this.#leave),
        button("agree", t("consent.agree"), teach, "primary"),
      ],
      back: this.#leave,
    });
  }

  /**
   * @param {Kept} kept
   * @param {HTMLElement} [news]
   */
  #showKept(kept, news) {
    const { typingsToEnrol, typingsToCheck } = this.#terms;
    const missing = typingsMissing(kept);
    const teach = () => this.#type(kept, Math.min(missing, typingsToEnrol));
    const check = () => this.#type(kept, typingsToCheck);
    const profile = [keptRows(kept), this.#extras(kept)];
    const erasure = this.#erasure(kept);
    this.#visit.show({
      name: "behaviour",
      title: t("behaviour.title"),
      lead: say(kept.since ? "kept.since" : "kept.lead", {
        name: this.#account.realmName,
        date: kept.since ? day(kept.since) : "",
      }),
      // An erasure that waits may be a thief's, so it comes first.
      body: kept.erasesAt ? [news, erasure, ...profile] : [news, ...profile, erasure],
      actions:
        missing === 0
          ? button("check", t("behaviour.check"), check, "primary")
          : button("teach", t("behaviour.teach"), teach, "primary"),
      back: this.#leave,
    });
  }

  /** @param {Kept} kept */
  #extras(kept) {
    const visit = this.#visit;
    const { id } = this.#account;
    const purpose = this.#purpose(kept);
    const box = h("input", { type: "checkbox", name: "swipes", checked: sendsSwipes(id) });
    box.addEventListener("change", () => setSendsSwipes(id, box.checked));
    return section(
      t("extras.heading"),
      h("p", { class: "quiet" }, t("extras.explanation")),
      h(
        "label",
        { class: "choice" },
        box,
        h("span", {}, t("extras.everywhere")),
        h("small", {}, t("extras.everywhereHint")),
      ),
      buttons(
        button("swipe", t("swiping.title"), () => recordSwipes(visit, purpose)),
        button("walk", t("walking.title"), () => visit.attempt(() => recordWalk(visit, purpose))),
      ),
    );
  }

  /** @param {Kept} kept */
  #erasure({ erasesAt }) {
    const visit = this.#visit;
    const keep = async () =>
      this.#show(await this.#call("keep-behaviour"), notice(t("erasure.cancelled")));
    return section(
      t("erasure.heading"),
      erasesAt
        ? notice(say("erasure.waiting", { time: moment(erasesAt) }), "warning")
        : h("p", { class: "quiet" }, t("erasure.explanation")),
      buttons(
        erasesAt && button("keep", t("erasure.keep"), () => visit.attempt(keep)),
        button("erase", t("erasure.do"), () => visit.attempt(() => this.#erase()), "danger"),
      ),
    );
  }

  async #erase() {
    const body = h("p", {}, t("erasure.warning"));
    await confirm(this.#visit, { title: t("erasure.title"), body, yes: t("erasure.do") });
    const kept = await this.#call("erase-behaviour");
    setSendsSwipes(this.#account.id, false);
    this.#show(kept, notice(t(kept.erasesAt ? "erasure.announced" : "erasure.done")));
  }

  /**
   * @param {Kept} kept
   * @param {number} times
   */
  #type(kept, times) {
    const { send, back } = this.#purpose(kept);
    recordTyping(
      this.#visit,
      { phrase: kept.phrase, times },
      { send: (typings) => send([...typings, ...takeSwipes(this.#account.id)]), back },
    );
  }

  /** @param {Kept} kept */
  #purpose(kept) {
    return {
      send: (/** @type {Behaviour[]} */ records) => this.#send(jsonLines(records)),
      back: () => this.#show(kept),
    };
  }

  /** @param {string} records */
  async #send(records) {
    const result = await unlocked(this.#visit, (key) => behave(key, this.#account.id, records));
    const { title, why, isGood } = describeResult(result);
    const news = notice([h("strong", {}, title), " ", h("p", {}, why)], isGood ? "" : "warning");
    this.#show(result.kept, news);
  }

  /** @param {KeptCall} call */
  #call(call) {
    return unlocked(this.#visit, (key) => behaviourKept(key, this.#account.id, call));
  }

  #leave = () => go("account", { accountId: this.#account.id });
}
