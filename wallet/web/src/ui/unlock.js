/** Gets the wallet's key from the user, anew for each operation. */
import { MIN_PIN_LENGTH, newPinKey, pinKey } from "../vault/keys.js";
import {
  discardPasskey,
  newScreenLockKey,
  screenLockKey,
  screenLockSupport,
} from "../vault/screen-lock.js";
import { Vault } from "../vault/vault.js";
import { button, field, input, notice } from "./controls.js";
import { ask } from "./dialog.js";
import { fill, h } from "./dom.js";
import { say, t } from "./messages.js";
import { explain, Problem, reasonOf } from "./problems.js";

/** @import { Key, Lock } from "../vault/keys.js" */
/** @import { Visit } from "./visit.js" */

export const vault = new Vault();

/**
 * Asks for the screen lock or the PIN, again after a wrong PIN, and does the work with it.
 *
 * @template T
 * @param {Visit} visit
 * @param {(key: Key) => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function unlocked(visit, work) {
  const stored = await vault.peek();
  if (!stored) {
    throw new Problem("wallet_missing");
  }
  let mistake;
  for (;;) {
    const key = await keyTo(visit, stored.lock, mistake);
    try {
      return await working(visit, () => work(key));
    } catch (error) {
      if (reasonOf(error) !== "wrong_pin") {
        throw error;
      }
      mistake = error;
    }
  }
}

/**
 * The same for work that may make the wallet, whose lock the user then chooses first.
 *
 * @template T
 * @param {Visit} visit
 * @param {(key: Key) => Promise<T>} work
 */
export async function unlockedOrNew(visit, work) {
  return (await vault.peek())
    ? unlocked(visit, work)
    : withNewLock(visit, (key) => working(visit, () => work(key)));
}

/**
 * Has the user choose a lock. A passkey that the work does not put to use is dropped again.
 *
 * @template T
 * @param {Visit} visit
 * @param {(key: Key) => Promise<T>} work
 */
export async function withNewLock(visit, work) {
  const key = await newKey(visit);
  try {
    return await work(key);
  } finally {
    if (key.kind === "screen-lock") {
      await discardPasskey(key.lock, vault);
    }
  }
}

/**
 * @template T
 * @param {Visit} visit
 * @param {() => Promise<T>} work
 */
function working(visit, work) {
  visit.onProgress({ step: "unlocking" });
  return work();
}

/**
 * @param {Visit} visit
 * @param {Lock} lock
 * @param {unknown} mistake
 * @returns {Promise<Key>}
 */
async function keyTo(visit, lock, mistake) {
  if (lock.kind === "screen-lock") {
    return screenLockKey(lock, visit.signal);
  }
  visit.onProgress();
  const box = pinBox("pin", mistake !== undefined);
  const pin = await ask(visit, "pin", (answer) => ({
    title: t("pin.title"),
    body: [mistakes(mistake), field(t("pin.label"), box)],
    actions: button("unlock", t("pin.unlock"), () => box.value && answer(box.value), "primary"),
  }));
  return pinKey(pin);
}

/**
 * @param {Visit} visit
 * @returns {Promise<Key>}
 */
async function newKey(visit) {
  if ((await screenLockSupport()) !== "available" || !(await prefersScreenLock(visit))) {
    return newPin(visit);
  }
  try {
    return await newScreenLockKey(t("lock.passkeyName"), visit.signal);
  } catch (error) {
    if (reasonOf(error) === "screen_lock_unsupported") {
      return newPin(visit, notice(t("lock.pinInstead"), "warning"));
    }
    throw reasonOf(error) === "screen_lock_cancelled" ? new Problem("lock_not_set") : error;
  }
}

/**
 * @param {Visit} visit
 * @returns {Promise<boolean>}
 */
function prefersScreenLock(visit) {
  return ask(visit, "lock", (answer) => ({
    title: t("lock.title"),
    body: h("p", {}, t("lock.explanation")),
    actions: [
      button("use-pin", t("lock.usePin"), () => answer(false)),
      button("use-screen-lock", t("lock.useScreenLock"), () => answer(true), "primary"),
    ],
  }));
}

/**
 * @param {Visit} visit
 * @param {Node} [why]
 * @returns {Promise<Key>}
 */
function newPin(visit, why) {
  const [first, second] = [pinBox("pin"), pinBox("again")];
  const alert = mistakes();
  const read = () => {
    const key = newPinKey(first.value);
    if (first.value !== second.value) {
      throw new Problem("pins_differ");
    }
    return key;
  };
  return ask(visit, "new-pin", (answer) => {
    const set = () => {
      try {
        answer(read());
      } catch (error) {
        fill(alert, notice(explain(error), "danger"));
        (reasonOf(error) === "pins_differ" ? second : first).select();
      }
    };
    return {
      title: t("newPin.title"),
      body: [
        why,
        h("p", {}, t("newPin.explanation")),
        alert,
        field(t("pin.label"), first, say("newPin.hint", { min: MIN_PIN_LENGTH })),
        field(t("newPin.again"), second),
      ],
      actions: button("set-pin", t("newPin.set"), set, "primary"),
    };
  });
}

/** @param {string} name */
function pinBox(name, wasWrong = false) {
  return input(name, {
    type: "password",
    "aria-invalid": wasWrong && "true",
    "aria-describedby": "pin-mistake",
  });
}

/** @param {unknown} [mistake] */
function mistakes(mistake) {
  const content = mistake !== undefined && notice(explain(mistake), "danger");
  return h("div", { id: "pin-mistake", role: "alert" }, content);
}
