import { button, buttons, form } from "./controls.js";
import { h } from "./dom.js";
import { t } from "./messages.js";
import { Cancelled } from "./problems.js";

/** @import { Content } from "./dom.js" */
/** @import { Visit } from "./visit.js" */

/**
 * Asks something on top of the screen. It fails with {@link Cancelled} if the user backs out, or
 * the visit ends.
 *
 * @template T
 * @param {Visit} visit
 * @param {string} name for tests
 * @param {(answer: (value: T) => void) => { title: Content, body: Content, actions: Content }} build
 * @returns {Promise<T>}
 */
export function ask({ signal }, name, build) {
  return new Promise((resolve, reject) => {
    const cancel = () => {
      close();
      reject(new Cancelled());
    };
    const close = () => {
      signal.removeEventListener("abort", cancel);
      dialog.close();
      dialog.remove();
    };
    const { title, body, actions } = build((value) => {
      close();
      resolve(value);
    });
    const dialog = h(
      "dialog",
      { "data-dialog": name, "aria-labelledby": "dialog-title", close: cancel },
      form(
        {},
        h("h2", { id: "dialog-title", tabindex: -1 }, title),
        body,
        buttons(button("cancel", t("action.cancel"), cancel), actions),
      ),
    );
    if (signal.aborted) {
      cancel();
      return;
    }
    signal.addEventListener("abort", cancel);
    document.body.append(dialog);
    dialog.showModal();
    dialog.querySelector("input")?.focus();
  });
}

/**
 * Asks before something that cannot be undone.
 *
 * @param {Visit} visit
 * @param {{ title: Content, body: Content, yes: Content }} question
 * @returns {Promise<void>}
 */
export function confirm(visit, { title, body, yes }) {
  return ask(visit, "confirm", (answer) => ({
    title,
    body,
    actions: button("confirm", yes, () => answer(), "danger"),
  }));
}
