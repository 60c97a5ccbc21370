import { dayOf } from "../shelf.js";

/**
 * @import { Query } from "../../protocols/idemix/index.js"
 * @import { Bound } from "../../wallet.js"
 */

const BIRTHDATE = "birthdate";

/**
 * A query's bounds as the user is told them.
 *
 * @param {Query} query
 * @param {Date} now
 * @returns {Bound[]}
 */
export function boundsOf({ bounds, type }, now) {
  const today = dayOf(now);
  return bounds.map(({ attribute, relation, value }) => {
    const isUpper = relation === "AT_MOST";
    const isDate = type.attributes.some(({ name, kind }) => name === attribute && kind === "date");
    const isAge = isDate && attribute === BIRTHDATE && value <= today;
    return {
      attribute,
      relation: isUpper ? "atMost" : "atLeast",
      value,
      isDate,
      age: isAge
        ? { relation: isUpper ? "atLeast" : "atMost", years: yearsBetween(value, today) }
        : undefined,
    };
  });
}

/**
 * @param {string} earlier such as 2008-02-29
 * @param {string} later
 */
function yearsBetween(earlier, later) {
  const isBeforeAnniversary = later.slice(5) < earlier.slice(5);
  return Number.parseInt(later) - Number.parseInt(earlier) - Number(isBeforeAnniversary);
}
