import { button, buttons, form, notice } from "./controls.js";
import { fill, h } from "./dom.js";
import { icon } from "./icons.js";
import { t } from "./messages.js";
import { Cancelled, explain } from "./problems.js";

/** @import { Progress } from "../wallet.js" */
/** @import { Content } from "./dom.js" */
/** @import { IconName } from "./icons.js" */

/**
 * @typedef {object} Screen
 * @property {string} name for styles and tests
 * @property {Content} title
 * @property {IconName} [symbol]
 * @property {Content} [lead]
 * @property {Content} [body] scrolls
 * @property {Content} [pinned] stays in sight, above the actions
 * @property {Content} [actions] stay in sight
 * @property {() => unknown} [back]
 * @property {() => unknown} [settings]
 */

/** @param {string} selector of a part of index.html */
const part = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

/**
 * One stay at one place in the wallet, over one screen or several. A new visit ends the last, whose
 * unfinished work can then no longer touch the page.
 */
export class Visit {
  /** @type {AbortController | undefined} */
  static #current;

  #alert = h("div");
  #progress = h("div");
  #form = h("form");
  /** @type {Promise<void> | undefined} */
  #work;

  constructor() {
    Visit.#current?.abort();
    Visit.#current = new AbortController();
    /** Aborted when the visit ends. */
    this.signal = Visit.#current.signal;
    // The last screen stays until the next has loaded, but takes no more taps.
    part("main").inert = true;
    part("main > *").removeAttribute("data-screen");
  }

  /** Settles when the user's current action has ended. */
  get idle() {
    return this.#work ?? Promise.resolve();
  }

  /** @param {Screen} screen */
  show({ name, title, symbol, lead, body, pinned, actions, back, settings }) {
    if (this.signal.aborted) {
      return;
    }
    const heading = h("h1", { tabindex: -1 }, title);
    this.#alert = h("div", { role: "alert" });
    this.#progress = h("div", { class: "progress" });
    this.#form = form(
      { "data-screen": name },
      h(
        "div",
        { class: "content" },
        symbol && h("div", { class: "symbol", "data-symbol": symbol }, icon(symbol)),
        heading,
        lead && h("p", { class: "lead" }, lead),
        body,
      ),
      h("div", { class: "dock" }, this.#alert, pinned, this.#progress, actions && buttons(actions)),
    );
    fill(part("header"), bar(back, settings));
    fill(part("main"), this.#form);
    fill(part("#announcer"));
    part("main").inert = false;
    // A question's heading names a service, which the browser would keep in its history.
    document.title = t("app.name");
    scrollTo(0, 0);
    heading.focus({ preventScroll: true });
  }

  /**
   * Runs one action of the user's at a time. A failure is told on the screen, which stays as it was.
   *
   * @param {() => Promise<unknown>} action
   */
  attempt(action) {
    this.#work ??= this.#run(action).finally(() => (this.#work = undefined));
    return this.#work;
  }

  /** @param {unknown} error */
  report(error) {
    if (!(error instanceof Cancelled)) {
      fill(this.#alert, notice(explain(error), "danger"));
    }
  }

  /** @param {Content} news read out by a screen reader */
  announce(news) {
    if (!this.signal.aborted) {
      fill(part("#announcer"), news);
    }
  }

  /** @param {{ step: Progress["step"], fraction?: number }} [progress] none takes the bar away */
  onProgress = (progress) => {
    if (!progress) {
      fill(this.#progress);
      return;
    }
    const label = t(`progress.${progress.step}`);
    if (this.#progress.textContent !== label) {
      fill(this.#progress, h("label", {}, label, h("progress")));
      this.announce(label);
    }
    if (progress.fraction !== undefined) {
      this.#progress.querySelector("progress")?.setAttribute("value", String(progress.fraction));
    }
  };

  /** @param {() => Promise<unknown>} action */
  async #run(action) {
    const screen = this.#form;
    const focused = document.activeElement;
    const controls = [...screen.elements].filter((control) => !control.hasAttribute("disabled"));
    /** @param {boolean} isBusy */
    const mark = (isBusy) => {
      screen.toggleAttribute("data-busy", isBusy);
      controls.forEach((control) => control.toggleAttribute("disabled", isBusy));
    };
    fill(this.#alert);
    mark(true);
    try {
      await action();
    } catch (error) {
      this.report(error);
    } finally {
      mark(false);
      if (screen === this.#form) {
        this.onProgress();
      }
      if (focused instanceof HTMLElement && document.activeElement === document.body) {
        focused.focus({ preventScroll: true });
      }
    }
  }
}

/**
 * @param {Screen["back"]} back
 * @param {Screen["settings"]} settings
 */
function bar(back, settings) {
  const logo = h("img", { src: "design/icon.svg", alt: "", width: 28, height: 28 });
  return [
    back
      ? button("back", [icon("back"), t("action.back")], back, "plain")
      : h("span", { class: "brand" }, logo, t("app.name")),
    settings &&
      button(
        "settings",
        [icon("settings"), h("span", { class: "visually-hidden" }, t("settings.title"))],
        settings,
        "plain",
      ),
  ];
}
