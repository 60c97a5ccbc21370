/**
 * The swipes made anywhere in the wallet, for accounts whose user has agreed to that. They wait in
 * this page's memory for the next typing; only the agreement is stored.
 */
import { SwipeRecorder } from "../../capture/swipe.js";
import { onVaultChange } from "../../vault/browser-store.js";
import { accounts } from "../../wallet.js";
import { swipeConsent } from "../notes.js";

/** @import { Behaviour } from "../../capture/records.js" */

const MAX_SWIPES = 40;

/** A touch on these could tell what was typed, or is being recorded already. */
const PRIVATE = "dialog, input, .keyboard, .pad";

const recorder = new SwipeRecorder();
/** @type {Behaviour[]} */
let swipes = [];

// A pointer's events end as soon as the browser begins to scroll. A touch's go on.
document.addEventListener("touchstart", begin, { passive: true });
document.addEventListener("touchmove", move, { passive: true });
document.addEventListener("touchend", end);
document.addEventListener("touchcancel", () => recorder.abandon());
// Someone else may hold the phone when the wallet is next in sight.
document.addEventListener("visibilitychange", () => (swipes = []));
onVaultChange(dropFormerAccounts);
dropFormerAccounts();

/** @param {string} accountId */
export function sendsSwipes(accountId) {
  return agreed().includes(accountId);
}

/**
 * @param {string} accountId
 * @param {boolean} agrees
 */
export function setSendsSwipes(accountId, agrees) {
  const others = agreed().filter((id) => id !== accountId);
  agree(agrees ? [...others, accountId] : others);
}

/**
 * Those since the last typing, if they may go to this account's authority.
 *
 * @param {string} accountId
 */
export function takeSwipes(accountId) {
  return sendsSwipes(accountId) ? swipes.splice(0) : [];
}

/** @returns {unknown[]} the accounts' ids */
function agreed() {
  const ids = swipeConsent.read();
  return Array.isArray(ids) ? ids : [];
}

/** @param {unknown[]} ids */
function agree(ids) {
  swipeConsent.write(ids.length > 0 ? ids : undefined);
  swipes = [];
}

async function dropFormerAccounts() {
  // A wallet that cannot be read now says so on its own screens.
  const held = agreed().length > 0 && (await accounts().catch(() => undefined));
  const left = agreed().filter((id) => !held || held.some((account) => account.id === id));
  if (left.length < agreed().length) {
    agree(left);
  }
}

/** @param {TouchEvent} event */
function begin({ target, touches, timeStamp }) {
  const isPrivate = target instanceof Element && target.closest(PRIVATE);
  if (touches[0] && touches.length === 1 && !isPrivate && agreed().length > 0) {
    recorder.begin(pointOf(touches[0], timeStamp));
  } else {
    recorder.abandon();
  }
}

/** @param {TouchEvent} event */
function move({ touches, timeStamp }) {
  if (touches[0]) {
    recorder.move(pointOf(touches[0], timeStamp));
  }
}

function end() {
  const swipe = recorder.end();
  if (swipe) {
    swipes = [...swipes, swipe].slice(-MAX_SWIPES);
  }
}

/**
 * @param {Touch} touch
 * @param {number} time
 */
function pointOf({ clientX, clientY, force }, time) {
  return { time, x: clientX, y: clientY, pressure: force };
}
