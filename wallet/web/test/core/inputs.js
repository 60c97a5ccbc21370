// Damaged inputs for the properties of the wallet's readers.

import { damaged } from "../support/damage.js";
import { fc } from "../support/properties.js";

/** The text with a stretch of it replaced. */
export function mangled(text) {
  const filler = fc.oneof(fc.string({ unit: "binary", maxLength: 3 }), fc.string({ maxLength: 3 }));
  return fc
    .tuple(fc.nat(text.length), fc.nat(3), filler)
    .map(([at, length, other]) => text.slice(0, at) + other + text.slice(at + length));
}

/** The document with one value, at any depth, replaced or removed. */
export function spoiled(document) {
  return damaged(JSON.stringify(document))
    .map((text) => orFailing(["SyntaxError"], () => JSON.parse(text)))
    .filter((value) => value !== undefined);
}

/** The result, or nothing if the work fails with one of those reasons or error names. */
export function orFailing(expected, work) {
  try {
    return work();
  } catch (error) {
    if (!expected.includes(error.reason ?? error.name)) {
      throw error;
    }
    return undefined;
  }
}
