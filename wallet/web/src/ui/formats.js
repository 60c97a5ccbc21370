/** Dates and countries in the user's language. */
import { locale } from "./messages.js";

/**
 * A day of the calendar, the same in every time zone.
 *
 * @param {string} text
 * @returns {string | undefined} nothing unless it is exactly such a day in ISO 8601
 */
export function calendarDay(text) {
  const date = new Date(text);
  const isDay = /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && date.toJSON()?.startsWith(text);
  return isDay
    ? date.toLocaleDateString(locale, { dateStyle: "long", timeZone: "UTC" })
    : undefined;
}

/** @param {string} time in ISO 8601 */
export function day(time) {
  return new Date(time).toLocaleDateString(locale, { dateStyle: "medium" });
}

/** @param {number} seconds from now */
export function timeIn(seconds) {
  const time = new Date(Date.now() + seconds * 1000);
  const dateStyle = time.toDateString() === new Date().toDateString() ? undefined : "medium";
  return time.toLocaleString(locale, { dateStyle, timeStyle: "short" });
}

/**
 * With its code, since several codes can share a name.
 *
 * @param {string} code
 * @returns {string | undefined} nothing unless it is a known code of ISO 3166
 */
export function country(code) {
  const names = new Intl.DisplayNames(locale, { type: "region", fallback: "none" });
  const name = /^[A-Z]{2}$/.test(code) ? names.of(code) : undefined;
  return name && `${name} (${code})`;
}
