import { keepForOffline } from "../offline.js";
import { button, guarded, notice } from "./controls.js";
import { h } from "./dom.js";
import { icon } from "./icons.js";
import { address, t } from "./messages.js";
import { go, goHome, isFramed, showProblem } from "./navigation.js";
import { Problem, reasonOf } from "./problems.js";
import { forgetSource } from "./source.js";

/** @import { WalletRequest } from "../wallet.js" */
/** @import { Content, Part } from "./dom.js" */
/** @import { Source } from "./source.js" */
/** @import { Screen, Visit } from "./visit.js" */

/** After these, the request cannot be answered again. */
const FINAL = [
  "expired",
  "not_accepted",
  "unknown_key",
  "key_blocked",
  "locked_out",
  "account_disabled",
  "not_allowed",
  "refused",
  "already_enrolled",
];

/** How long a tab that is done stays open for a log-in's refill, which can also wait a day. */
const REFILL_PATIENCE_MS = 3000;

/** An opened request on the screen: what all kinds share, from the question to the way back. */
export class Exchange {
  #source;
  #isOver = false;

  /**
   * @param {Visit} visit
   * @param {WalletRequest} request
   * @param {Source} source
   */
  constructor(visit, request, source) {
    this.visit = visit;
    this.request = request;
    this.question = request.question;
    this.#source = source;
    // An invitation outlives each request that is made of it.
    const timer =
      this.question.kind === "enrolment"
        ? undefined
        : setTimeout(() => this.#expire(), this.question.expiresIn * 1000);
    visit.signal.addEventListener("abort", async () => {
      clearTimeout(timer);
      // An answer on its way is not cut off: its reply may have to be saved.
      await visit.idle;
      await request.finished;
      request.close();
    });
  }

  /**
   * Puts the question, with the server's real host and the buttons always in sight.
   *
   * @param {Screen} screen
   * @param {{ label: Content, approve: () => Promise<unknown> }} [yes] none if it cannot be approved
   */
  ask(screen, yes) {
    const { signal } = this.visit;
    const { realm, knownRealm, kind } = this.question;
    // Nobody has an account at a verifier, so that is no news.
    const label = knownRealm || kind === "showing" ? "request.server" : "request.unknownServer";
    const refuse = () => this.attempt(() => this.#refuse());
    const server = address(knownRealm ? realm.host : realm.origin);
    this.visit.show({
      ...screen,
      pinned: h("p", { class: "server" }, icon("server"), h("span", {}, t(label), " ", server)),
      actions: [
        guarded(button("refuse", t("action.refuse"), refuse), signal),
        yes
          ? guarded(
              button("approve", yes.label, () => this.attempt(yes.approve), "primary"),
              signal,
            )
          : button("leave", t("action.leave"), () => this.#leave()),
      ],
    });
  }

  /**
   * As {@link Visit.attempt}, but leaves a question that can no longer be answered.
   *
   * @param {() => Promise<unknown>} action
   */
  attempt(action) {
    return this.visit.attempt(() => this.answer(action));
  }

  /**
   * The same within an attempt that has begun.
   *
   * @param {() => Promise<unknown>} action
   */
  async answer(action) {
    try {
      await action();
    } catch (error) {
      if (!FINAL.includes(reasonOf(error)) && !Object(error).params?.kept) {
        throw error;
      }
      this.fail(error);
    }
  }

  /** @param {unknown} error */
  fail(error) {
    const mayBeInvitation = this.question.kind === "enrolment" && reasonOf(error) === "expired";
    const reopen = () => go("request", { source: this.#source });
    this.#end();
    showProblem(this.visit, error, mayBeInvitation ? reopen : undefined);
  }

  /**
   * Says how it ended, and takes the user back to where they came from, unless there are caveats
   * to read or a next step to take.
   *
   * @param {Pick<Screen, "title" | "symbol" | "lead"> &
   *   { name?: string, caveats?: string[], next?: Part }} outcome
   */
  finish({ name = "done", symbol = "check", title, lead, caveats = [], next }) {
    this.#end();
    if (this.visit.signal.aborted) {
      return;
    }
    if (isFramed) {
      goHome([title, ...caveats.map((caveat) => h("p", {}, caveat))].flat());
      return;
    }
    keepForOffline();
    this.visit.show({
      name,
      symbol,
      title,
      lead: this.#isFromThisDevice ? t("done.switchBack") : (lead ?? t("done.goesOn")),
      body: caveats.map((caveat) => notice(caveat, "warning")),
      actions: [button("home", t("action.done"), () => this.#leave(), next ? "" : "primary"), next],
    });
    if (this.#isFromThisDevice && caveats.length === 0 && !next) {
      const patience = new Promise((resume) => setTimeout(resume, REFILL_PATIENCE_MS));
      Promise.race([this.request.finished, patience]).then(() => {
        return this.visit.signal.aborted || window.close();
      });
    }
  }

  get #isFromThisDevice() {
    return "link" in this.#source && this.#source.isFromThisDevice && !isFramed;
  }

  async #refuse() {
    this.visit.onProgress({ step: "sending" });
    await this.request.refuse();
    const lead = t("refused.lead");
    this.finish({ name: "refused", symbol: "cross", title: t("refused.title"), lead });
  }

  #leave() {
    if (this.#isFromThisDevice) {
      window.close();
    }
    goHome();
  }

  async #expire() {
    await this.visit.idle;
    if (!this.#isOver) {
      this.fail(new Problem("expired"));
    }
  }

  #end() {
    this.#isOver = true;
    if (!this.visit.signal.aborted) {
      forgetSource();
    }
  }
}
