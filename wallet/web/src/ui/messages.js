/** The wallet's words, in the user's language. */
import { h } from "./dom.js";
import { note } from "./notes.js";
import { safe, shortened } from "./visible-text.js";

/**
 * @typedef {typeof import("../messages/en.js").default
 *   & typeof import("../messages/behaviour/en.js").default} Bundle
 * @typedef {keyof Bundle} Key
 */

/** Each has a bundle in `messages/`. The first is the default. */
export const LANGUAGES = ["en", "de"];

const LONGEST_NAME = 64;
const PLACEHOLDER = /\{(\w+)\}/;
const preference = note("localStorage", "language");

/** @type {Bundle} */
let bundle;

/** For `Intl`: the bundle's language, in the user's region if they name one. */
export let locale = "en";

/**
 * @param {readonly string[]} spoken the browser's language tags, the preferred one first
 * @param {unknown} [chosen] in the settings
 */
export function pickLocale(spoken, chosen) {
  const languages = LANGUAGES.filter((each) => each === chosen);
  const allowed = languages.length > 0 ? languages : LANGUAGES;
  return spoken.find((tag) => allowed.includes(languageOf(tag))) ?? String(allowed[0]);
}

export async function loadMessages(chosen = preference.read()) {
  const picked = pickLocale(navigator.languages, chosen);
  bundle = (await import(`../messages/${languageOf(picked)}.js`)).default;
  locale = picked;
  document.documentElement.lang = languageOf(picked);
}

/** @param {"behaviour"} topic whose words load with its screens, in the present language */
export async function addMessages(topic) {
  Object.assign(bundle, (await import(`../messages/${topic}/${languageOf(locale)}.js`)).default);
}

export function chosenLanguage() {
  return preference.read();
}

/** @param {string} language empty to follow the browser */
export async function chooseLanguage(language) {
  await loadMessages(language);
  preference.write(language || undefined);
}

/**
 * @param {string} key
 * @returns {key is Key}
 */
export function isKey(key) {
  return key in bundle;
}

/**
 * A message without placeholders.
 *
 * @param {Key} key
 */
export function t(key) {
  return bundle[key];
}

/**
 * A message with its placeholders filled. A string counts as a {@link named name}.
 *
 * @param {Key} key
 * @param {Record<string, Node | string | number | boolean>} values
 */
export function say(key, values) {
  const sentence = new DocumentFragment();
  bundle[key].split(PLACEHOLDER).forEach((piece, index) => {
    const value = values[piece] ?? "";
    sentence.append(index % 2 === 0 ? piece : value instanceof Node ? value : named(String(value)));
  });
  return sentence;
}

/**
 * Somebody else's word, which can neither reorder the text around it nor crowd it out.
 *
 * @param {string} name
 */
export function named(name) {
  return h("bdi", {}, shortened(safe(name), LONGEST_NAME));
}

/**
 * A host or URL, whole: its end matters as much as its start.
 *
 * @param {string} text
 */
export function address(text) {
  return h("bdi", { class: "address", dir: "ltr", translate: "no" }, safe(text));
}

/** @param {string} tag */
function languageOf(tag) {
  return tag.toLowerCase().replace(/-.*/, "");
}
