/** The pieces that screens are made of. */
import { h } from "./dom.js";
import { icon } from "./icons.js";

/** @import { Attributes, Content } from "./dom.js" */
/** @import { IconName } from "./icons.js" */

/** Longer than it takes to stop a finger that is already on its way. */
const GUARD_MS = 500;

/**
 * @param {string} action names it for tests
 * @param {Content} label
 * @param {() => unknown} click
 * @param {"primary" | "danger" | "plain" | ""} [look] Enter presses the primary one
 */
export function button(action, label, click, look = "") {
  const type = look === "primary" ? "submit" : "button";
  const attributes = { type, class: `button ${look}`, "data-action": action };
  return h("button", { ...attributes, click: () => click() }, label);
}

/**
 * Makes a button ignore each press that began before the user could have read its screen, since a
 * request can replace another, or come to the front, at any moment.
 *
 * @param {HTMLButtonElement} control
 * @param {AbortSignal} signal ends the watch
 */
export function guarded(control, signal) {
  let timer = 0;
  let pressedEarly = false;
  const isEarly = () => control.hasAttribute("aria-disabled");
  const wait = () => {
    clearTimeout(timer);
    control.setAttribute("aria-disabled", "true");
    if (!document.hidden) {
      timer = setTimeout(() => control.removeAttribute("aria-disabled"), GUARD_MS);
    }
  };
  /** @param {MouseEvent} event */
  const filter = (event) => {
    const isByPointer = event.detail > 0;
    if (isEarly() || (isByPointer && pressedEarly)) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  control.addEventListener("pointerdown", () => (pressedEarly = isEarly()));
  control.addEventListener("click", filter, { capture: true });
  document.addEventListener("visibilitychange", wait, { signal });
  wait();
  return control;
}

/**
 * @param {Content} content
 * @param {"warning" | "danger" | ""} [tone]
 */
export function notice(content, tone = "") {
  return h("div", { class: `notice ${tone}` }, content);
}

/**
 * @param {Content} label
 * @param {HTMLElement} control
 * @param {Content} [hint]
 */
export function field(label, control, hint) {
  return h("label", { class: "field" }, label, control, hint && h("small", {}, hint));
}

/**
 * A text box that no keyboard corrects, and no browser remembers.
 *
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export function input(name, attributes) {
  const literal = { autocomplete: "off", autocapitalize: "off", autocorrect: "off" };
  return h("input", { name, ...literal, spellcheck: "false", ...attributes });
}

/**
 * Radio buttons.
 *
 * @template T
 * @param {object} group
 * @param {string} group.name
 * @param {Content} group.legend
 * @param {{ value: T, label: Content, hint?: Content }[]} group.options
 * @param {T} [group.chosen]
 * @param {(value: T) => void} group.onChoice
 */
export function choices({ name, legend, options, chosen, onChoice }) {
  const radios = options.map(({ value, label, hint }) =>
    h(
      "label",
      { class: "choice" },
      h("input", { type: "radio", name, checked: value === chosen, change: () => onChoice(value) }),
      h("span", {}, label),
      hint && h("small", {}, hint),
    ),
  );
  return h("fieldset", {}, h("legend", {}, legend), radios);
}

/**
 * An item of a list: an icon, a line, and smaller lines under it.
 *
 * @param {IconName} symbol
 * @param {Content} line
 * @param {...Content} small
 */
export function row(symbol, line, ...small) {
  const lines = small.map((each) => each && h("small", {}, each));
  return h("li", {}, icon(symbol), h("div", {}, h("span", {}, line), lines));
}

/** @param {...Content} items */
export function rows(...items) {
  return h("ul", { class: "rows" }, ...items);
}

/**
 * @param {Content} heading
 * @param {...Content} content
 */
export function section(heading, ...content) {
  return h("section", {}, h("h2", {}, heading), ...content);
}

/** @param {...Content} controls */
export function buttons(...controls) {
  return h("div", { class: "buttons" }, ...controls);
}

/**
 * Lets Enter press the primary button inside it, and is never sent anywhere.
 *
 * @param {Attributes} attributes
 * @param {...Content} content
 */
export function form(attributes, ...content) {
  const submit = (/** @type {Event} */ event) => event.preventDefault();
  return h("form", { ...attributes, novalidate: true, submit }, ...content);
}
