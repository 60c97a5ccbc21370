import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { REFUSALS } from "../../src/core/wallet-error.js";
import english from "../../src/messages/en.js";
import { LANGUAGES, pickLocale } from "../../src/ui/messages.js";

const src = (path) => new URL(`../../src/${path}`, import.meta.url);
const placeholders = (message) => [...new Set(message.match(/\{\w+\}/g))].sort();

/** The strings of a union type, which exists only in a comment. */
function union(path, name) {
  const type = new RegExp(`@typedef \\{([^}]*)\\} ${name}\\b`).exec(
    readFileSync(src(path), "utf8"),
  );
  return [...type[1].matchAll(/"(\w+)"/g)].map(([, member]) => member);
}

test("each bundle is a language on offer", () => {
  assert.deepEqual(readdirSync(src("messages")), LANGUAGES.map((each) => `${each}.js`).sort());
});

for (const language of LANGUAGES) {
  const { default: bundle } = await import(src(`messages/${language}.js`));

  test(`${language} has the keys and placeholders of English`, () => {
    assert.deepEqual(Object.keys(bundle), Object.keys(english));
    for (const [key, message] of Object.entries(bundle)) {
      assert.deepEqual(placeholders(message), placeholders(english[key]), key);
    }
  });

  test(`${language} names no protocol, but for the stacks' own names`, () => {
    for (const [key, message] of Object.entries(bundle)) {
      const jargon = /^stack\..*\.name$/.test(key)
        ? /UAF|PABAC/
        : /UAF|PABAC|Idemix|U-Prove|realm\b(?!\})/;
      assert.doesNotMatch(message, jargon, key);
    }
  });
}

test("every reason of the wallet and the vault has a sentence", () => {
  const reasons = [
    ...REFUSALS,
    ...union("core/wallet-error.js", "Reason"),
    ...union("vault/vault-error.js", "VaultReason"),
  ];
  assert.ok(reasons.includes("bad_link") && reasons.includes("wallet_busy"));
  assert.deepEqual(
    reasons.filter((reason) => !(`problem.${reason}` in english)),
    [],
  );
});

test("the language is the browser's first that has a bundle, with its region", () => {
  assert.equal(pickLocale(["fr-FR", "de-AT", "en"]), "de-AT");
  assert.equal(pickLocale(["en-GB", "de"]), "en-GB");
  assert.equal(pickLocale(["fr"]), "en");
  assert.equal(pickLocale([]), "en");
});

test("a language chosen in the settings comes before the browser's", () => {
  assert.equal(pickLocale(["en-GB"], "de"), "de");
  assert.equal(pickLocale(["de", "en-GB"], "en"), "en-GB");
  assert.equal(pickLocale(["de"], "../other"), "de");
});
