/** Credentials, their values and what is proved of them, in words. */
import { notice, row } from "./controls.js";
import { h } from "./dom.js";
import { calendarDay, country, day } from "./formats.js";
import { isKey, named, say, t } from "./messages.js";
import { quote } from "./problems.js";
import { exact } from "./visible-text.js";

/** @import { Bound, Credential, Receipt, Value } from "../wallet.js" */

/**
 * A template's credential has a name in each language. Any other keeps its issuer's.
 *
 * @param {string} name or the type's id, where the wallet knows no more
 */
export function credentialName(name) {
  const key = `credential.${name.toLowerCase()}`;
  return named(isKey(key) ? t(key) : name);
}

/** @param {string} attribute */
export function attributeName(attribute) {
  const years = /^age_over_([1-9]\d*)$/.exec(attribute)?.[1];
  if (years) {
    return h("span", {}, say("value.ageOver", { years }));
  }
  const key = `attribute.${attribute}`;
  return isKey(key) ? h("span", {}, t(key)) : h("bdi", {}, exact(attribute));
}

/**
 * Whole and exact. Only a value in its one proper spelling is put into words, so that the words
 * hide no mark that an issuer left in it.
 *
 * @param {string} attribute
 * @param {string} value
 */
export function attributeValue(attribute, value) {
  const words =
    calendarDay(value) ??
    (attribute === "nationality" ? country(value) : undefined) ??
    (value === "true" || value === "false" ? t(`value.${value}`) : undefined);
  return words ? h("span", {}, words) : h("bdi", { class: "value", translate: "no" }, exact(value));
}

/**
 * @param {Bound} bound
 * @returns {[line: Node, detail?: Node]}
 */
export function describeBound({ attribute, relation, value, isDate, age }) {
  const statement = say(`bound.${isDate ? "date" : "number"}.${relation}`, {
    attribute: attributeName(attribute),
    value: attributeValue(attribute, value),
  });
  return age ? [say(`bound.age.${age.relation}`, { years: age.years }), statement] : [statement];
}

/**
 * One row for each type, though the wallet holds it in both stacks.
 *
 * @param {(Credential & { values?: Value[] })[]} credentials
 * @param {(ofOneType: Credential[]) => Node[]} describe
 */
export function credentialRows(credentials, describe) {
  return [...new Set(credentials.map(({ type }) => type))].map((type) => {
    const ofType = credentials.filter((each) => each.type === type);
    const item = row("card", credentialName(ofType[0]?.name ?? type), ...describe(ofType));
    // The stacks can differ, and one of them may hold what the other only proves.
    const values = new Map(
      ofType.flatMap((each) => each.values ?? []).map((each) => [JSON.stringify(each), each]),
    );
    if (values.size > 0) {
      item.lastElementChild?.append(valueList([...values.values()]));
    }
    return item;
  });
}

/** @param {Credential} credential */
export function describeState({ state, expiry, tokensLeft }) {
  return state === "valid" && tokensLeft !== undefined
    ? say("state.tokens", { count: tokensLeft, date: day(expiry) })
    : say(`state.${state}`, { date: day(expiry) });
}

/** @param {Receipt} receipt */
export function describeReceipt({ received, notOffered }) {
  const names = [...new Set(received.map(({ name }) => name))].map(credentialName);
  return [
    names.length > 0
      ? notice(names.map((name) => h("div", {}, say("receipt.received", { name }))))
      : notice(t("receipt.nothing"), "warning"),
    ...notOffered.map(({ name, message }) =>
      notice(
        [say("receipt.notOffered", { name: credentialName(name) }), quote(message)],
        "warning",
      ),
    ),
  ];
}

/** @param {Value[]} values */
function valueList(values) {
  const pairs = values.flatMap(({ attribute, value }) => [
    h("dt", {}, attributeName(attribute)),
    h("dd", {}, attributeValue(attribute, value)),
  ]);
  return h("dl", {}, pairs);
}
