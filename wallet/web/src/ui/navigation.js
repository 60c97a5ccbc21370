/**
 * Which place is shown. The fragment belongs to links, so places live in the history's state: home,
 * and at most one entry above it for the back button.
 */
import { button } from "./controls.js";
import { t } from "./messages.js";
import { explain, Problem, reasonOf } from "./problems.js";
import { Visit } from "./visit.js";

/** @import { Content } from "./dom.js" */
/** @import { Source } from "./source.js" */
/** @import { WalletRequest } from "../wallet.js" */

/**
 * @typedef {object} Luggage what a place is handed, none of which enters the history
 * @property {string} [accountId] but for this, a random id
 * @property {Content} [news]
 * @property {Source} [source]
 * @property {WalletRequest} [request] the source, opened already
 * @property {boolean} [receive] fetch credentials at once
 */

/** Each is loaded when it is first visited. */
const PLACES = {
  home: () => import("./screens/home.js"),
  scan: () => import("./screens/scan.js"),
  code: () => import("./screens/code.js"),
  request: () => import("./screens/request.js"),
  account: () => import("./screens/account.js"),
  settings: () => import("./screens/settings.js"),
};

/** @typedef {keyof typeof PLACES} Place */

export const isFramed = window.top !== window;

/** @type {Content} Waits here while the browser goes back. */
let newsForHome;

/** Shows what the address or the history asks for, now and whenever they change. */
export function followAddress() {
  // A new fragment fires both events.
  addEventListener("popstate", () => location.hash || resume());
  addEventListener("hashchange", () => location.hash && openAddress());
  // A page that the browser kept in memory has given up its camera and its workers.
  window.addEventListener("pageshow", (event) => event.persisted && resume());
  return location.hash ? openAddress() : resume();
}

/**
 * @param {Exclude<Place, "home">} place
 * @param {Luggage} [luggage]
 */
export function go(place, luggage = {}) {
  // A frame shares its history with the page around it.
  const climbs = !isFramed && (history.state?.place ?? "home") === "home";
  const isAboveHome = climbs || history.state?.isAboveHome;
  const state = { place, accountId: luggage.accountId, isAboveHome };
  history[climbs ? "pushState" : "replaceState"](state, "");
  return enter(place, luggage);
}

/** @param {Content} [news] */
export function goHome(news) {
  if (history.state?.isAboveHome) {
    new Visit();
    newsForHome = news;
    history.back();
  } else {
    history.replaceState(null, "");
    enter("home", { news });
  }
}

/**
 * A dead end, and the ways out of it.
 *
 * @param {Visit} visit
 * @param {unknown} error
 * @param {() => unknown} [retry]
 */
export function showProblem(visit, error, retry) {
  // A browser remembers that a module failed to load until the page is loaded anew.
  const again = reasonOf(error) === "cannot_load" ? () => location.reload() : retry;
  visit.show({
    name: "problem",
    symbol: "alert",
    title: t(reasonOf(error) === "expired" ? "problem.expiredTitle" : "problem.title"),
    lead: explain(error),
    actions: [
      button("home", t("action.home"), goHome, again ? "" : "primary"),
      again && button("retry", t("action.retry"), again, "primary"),
    ],
    settings: () => go("settings"),
  });
}

/**
 * @template T
 * @param {Promise<T>} module being imported
 */
export function loaded(module) {
  return module.catch((error) => {
    throw error instanceof TypeError ? new Problem("cannot_load") : error;
  });
}

function openAddress() {
  const link = location.href;
  const isFromThisDevice = new URLSearchParams(location.hash.slice(1)).has("here");
  // No entry is added: a tab may close itself only while it has a single one.
  history.replaceState({ place: "request" }, "", location.pathname + location.search);
  return enter("request", { source: { link, isFromThisDevice } });
}

function resume() {
  const { place, accountId } = history.state ?? {};
  const news = newsForHome;
  newsForHome = undefined;
  return enter(Object.hasOwn(PLACES, place) ? place : "home", { accountId, news });
}

/**
 * @param {Place} place
 * @param {Luggage} luggage
 */
async function enter(place, luggage) {
  const visit = new Visit();
  try {
    /** @type {Promise<{ enter: (visit: Visit, luggage: Luggage) => unknown }>} */
    const module = PLACES[place]();
    const screen = await loaded(module);
    if (!visit.signal.aborted) {
      await screen.enter(visit, luggage);
    }
  } catch (error) {
    showProblem(visit, error, () => enter(place, luggage));
  }
}
