/** What the screens that record have in common: progress, and sending as soon as it is whole. */
import { button, buttons } from "../controls.js";
import { fill, h } from "../dom.js";
import { t } from "../messages.js";

/** @import { Behaviour } from "../../capture/records.js" */
/** @import { Content } from "../dom.js" */
/** @import { Screen, Visit } from "../visit.js" */

/**
 * @typedef {object} Purpose
 * @property {(records: Behaviour[]) => Promise<unknown>} send unlocks, sends and shows what follows
 * @property {() => unknown} back
 */

/** One recording. Its records live no longer than its screen. */
export class Recording {
  #visit;
  #purpose;
  #listening = new AbortController();
  #count = h("span");
  #bar = h("progress", { value: 0 });
  #hint = h("p", { class: "hint", role: "status" });
  #ending = h("div");

  /** Aborted once the recording is whole, or its screen has gone. */
  signal = this.#listening.signal;

  /**
   * @param {Visit} visit
   * @param {Purpose} purpose
   */
  constructor(visit, purpose) {
    this.#visit = visit;
    this.#purpose = purpose;
  }

  /** @param {Screen} screen */
  show(screen) {
    const meter = h("label", { class: "meter" }, this.#count, this.#bar);
    const body = [screen.body, meter, this.#hint, this.#ending].flat();
    this.#visit.show({ ...screen, body, back: this.#purpose.back });
    // A visit goes from screen to screen, and a request can expire under any of them.
    const watch = new MutationObserver(() => meter.isConnected || this.#listening.abort());
    watch.observe(document.body, { childList: true, subtree: true });
    this.signal.addEventListener("abort", () => watch.disconnect());
    if (!meter.isConnected) {
      this.#listening.abort();
    }
  }

  /**
   * @param {Content} count
   * @param {number} fraction
   */
  advance(count, fraction) {
    fill(this.#count, count);
    this.#bar.value = fraction;
  }

  /** @param {Content} [text] */
  hint(text) {
    fill(this.#hint, text);
  }

  /**
   * Stops listening, and leaves a button that sends: also for when unlocking or the network fails.
   *
   * @param {Behaviour[]} records
   * @returns {() => unknown} presses it
   */
  finish(records) {
    const send = () => this.#visit.attempt(() => this.#purpose.send(records));
    this.#listening.abort();
    this.hint();
    fill(this.#ending, buttons(button("send", t("recording.send"), send, "primary")));
    this.#ending.closest("form")?.setAttribute("data-recorded", "");
    return send;
  }

  /** @param {unknown} error */
  fail(error) {
    this.#listening.abort();
    this.hint();
    this.#visit.report(error);
  }
}
