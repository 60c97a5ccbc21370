import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { REFUSALS } from "../../src/core/wallet-error.js";
import { LANGUAGES, pickLocale } from "../../src/ui/messages.js";

const src = (path) => new URL(`../../src/${path}`, import.meta.url);
const placeholders = (message) => [...new Set(message.match(/\{\w+\}/g))].sort();

async function wordsIn(language) {
  const folders = ["messages", "messages/behaviour"];
  const parts = await Promise.all(folders.map((each) => import(src(`${each}/${language}.js`))));
  return parts.flatMap((part) => Object.entries(part.default));
}

const english = Object.fromEntries(await wordsIn("en"));

/** The strings of a union type, which exists only in a comment. */
function union(path, name) {
  const type = new RegExp(`@typedef \\{([^}]*)\\} ${name}\\b`).exec(
    readFileSync(src(path), "utf8"),
  );
  return [...type[1].matchAll(/"(\w+)"/g)].map(([, member]) => member);
}

test("each bundle is a language on offer", () => {
  const bundles = LANGUAGES.map((each) => `${each}.js`).sort();
  assert.deepEqual(readdirSync(src("messages")), ["behaviour", ...bundles]);
  assert.deepEqual(readdirSync(src("messages/behaviour")), bundles);
});

for (const language of LANGUAGES) {
  const words = await wordsIn(language);
  const bundle = Object.fromEntries(words);

  test(`${language} words nothing twice`, () => {
    assert.equal(Object.keys(bundle).length, words.length);
  });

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
