import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { p384, p521 } from "@noble/curves/nist.js";
import { sha384, sha512 } from "@noble/hashes/sha2.js";
import { P256, Suite } from "../../src/protocols/uprove/suite.js";
import { vectorPath } from "../support/shared.js";

/** The wallet's code takes any curve, though the wallet gives it only P-256. */
export const SUITES = {
  UP256: P256,
  UP384: new Suite("P-384", p384.Point, sha384),
  UP521: new Suite("P-521", p521.Point, sha512),
};

export const readText = (file) => readFileSync(vectorPath("u-prove", file), "utf8");

export const readJson = (file) => JSON.parse(readText(file));

/** A test for each file in the index whose path starts so. */
export function forEachFile(prefix, check) {
  const files = readJson("index.json").files.filter(({ file }) => file.startsWith(prefix));
  assert.ok(files.length > 0);
  files.forEach(({ file }) => it(file, () => check(file)));
}

export function replaying(scalars) {
  const left = [...scalars];
  return () => left.shift() ?? assert.fail("The run has no more random values");
}

export function ignore() {}
