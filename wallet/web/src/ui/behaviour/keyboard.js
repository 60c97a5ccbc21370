/** A keyboard of our own, since a phone's tells a page nothing of when its keys go down and up. */
import { h } from "../dom.js";
import { t } from "../messages.js";

/**
 * @typedef {object} Typist what hears of the keys, on the screen or physical
 * @property {(finger: string | number, character: string, time: number) => void} press
 * @property {(finger: string | number, time: number) => void} release
 * @property {() => void} abandon a release may have been missed
 */

/**
 * @param {Typist} typist
 * @param {AbortSignal} signal ends the listening
 */
export function keyboard(typist, signal) {
  const rows = t("typing.layout")
    .split(" ")
    .map((letters) => [...letters].map((letter) => key(letter, letter)));
  const board = h(
    "div",
    { class: "keyboard", role: "group", "aria-label": t("typing.keyboard"), translate: "no" },
    [...rows, key(" ", t("typing.space"))].map((keys) => h("div", {}, keys)),
  );
  hearPointers(board, typist, signal);
  hearKeys(typist, signal);
  addEventListener("blur", typist.abandon, { signal });
  return board;
}

/**
 * The tab key passes it by: whoever has that key has the letters too.
 *
 * @param {string} value
 * @param {string} label
 */
function key(value, label) {
  return h("button", { type: "button", tabindex: -1, value }, h("span", {}, label));
}

/**
 * @param {HTMLElement} board
 * @param {Typist} typist
 * @param {AbortSignal} signal
 */
function hearPointers(board, typist, signal) {
  /** @param {PointerEvent} event */
  const keyOf = ({ target }) => (target instanceof Element ? target.closest("button") : null);
  /** @param {PointerEvent} event */
  const down = (event) => {
    const pressed = keyOf(event);
    if (pressed && event.button === 0) {
      // The release then comes to this key, wherever the finger has slid.
      pressed.setPointerCapture(event.pointerId);
      pressed.classList.add("down");
      typist.press(event.pointerId, pressed.value, event.timeStamp);
    }
  };
  /** @param {PointerEvent} event */
  const up = (event) => typist.release(event.pointerId, event.timeStamp);
  board.addEventListener("pointerdown", down, { signal });
  board.addEventListener("pointerup", up, { signal });
  board.addEventListener("pointercancel", typist.abandon, { signal });
  board.addEventListener("lostpointercapture", (event) => keyOf(event)?.classList.remove("down"));
  // Neither a long press nor a click takes the focus, selects or opens a menu.
  for (const type of ["mousedown", "contextmenu"]) {
    board.addEventListener(type, (event) => event.preventDefault());
  }
}

/**
 * @param {Typist} typist
 * @param {AbortSignal} signal
 */
function hearKeys(typist, signal) {
  /** @param {KeyboardEvent} event */
  const down = (event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    const isOnButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (isShortcut || isOnButton || (event.key.length > 1 && event.key !== "Backspace")) {
      return;
    }
    event.preventDefault();
    // Or the phrase's next space would press the button that has the focus.
    document.querySelector("h1")?.focus({ preventScroll: true });
    if (!event.repeat) {
      typist.press(event.code || event.key, event.key.toLowerCase(), event.timeStamp);
    }
  };
  /** @param {KeyboardEvent} event */
  const up = (event) => typist.release(event.code || event.key, event.timeStamp);
  document.addEventListener("keydown", down, { signal });
  document.addEventListener("keyup", up, { signal });
}
