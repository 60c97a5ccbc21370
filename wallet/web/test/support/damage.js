import assert from "node:assert/strict";
import { FormatError } from "../../src/support/format-error.js";
import { fc } from "./properties.js";

/** JSON texts that are this one with a value replaced, removed or retyped, or with a piece cut out. */
export function damaged(text) {
  const original = JSON.parse(text);
  const change = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }).map((value) => () => value),
    fc.constant(() => undefined),
    fc.tuple(fc.nat(), fc.string({ unit: "binary", maxLength: 2 })).map(([at, typed]) => (old) => {
      const position = at % (String(old).length + 1);
      return String(old).slice(0, position) + typed + String(old).slice(position + 1);
    }),
  );
  return fc.oneof(
    {
      weight: 9,
      arbitrary: fc
        .tuple(fc.constantFrom(...pathsIn(original)), change)
        .map(([path, how]) => JSON.stringify(changed(original, path, how)) ?? ""),
    },
    fc
      .tuple(fc.nat(text.length), fc.nat(20))
      .map(([at, length]) => text.slice(0, at) + text.slice(at + length)),
  );
}

/** A parser reads a damaged text or throws a FormatError, and nothing else. Some damage is refused. */
export function assertSurvivesDamage(text, read) {
  let refused = 0;
  read(text);
  fc.assert(
    fc.property(damaged(text), (input) => {
      try {
        read(input);
      } catch (error) {
        assert.ok(error instanceof FormatError, error);
        refused++;
      }
    }),
    { numRuns: 200 },
  );
  assert.ok(refused > 0);
}

function pathsIn(value) {
  const members = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return [[], ...members.flatMap(([name, each]) => pathsIn(each).map((path) => [name, ...path]))];
}

function changed(value, [name, ...rest], how) {
  return name === undefined
    ? how(value)
    : Object.assign(structuredClone(value), { [name]: changed(value[name], rest, how) });
}
