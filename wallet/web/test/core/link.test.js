import assert from "node:assert/strict";
import { test } from "node:test";
import { formatLink, parseCode, parseLink } from "../../src/core/link.js";
import { realmAt } from "../../src/core/realm.js";
import { fc } from "../support/properties.js";
import { mangled, orFailing } from "./inputs.js";

const REALM = "https://id.example/realms/idc";
const HANDLE = "abcdefghijklmnopqrstuvwxyz-_0123";
const LINK = `https://id.example/wallet/#realm=${REALM}&request=${HANDLE}`;

const badLink = (fault) => ({ reason: "bad_link", params: { fault } });

test("a link survives copying from a mail, and members that it does not know", () => {
  for (const text of [LINK, `<${LINK}>\n`, `"${LINK}"\u00a0`, `${LINK}&here=1`]) {
    assert.deepEqual(parseLink(text), {
      realm: { url: REALM, origin: "https://id.example", host: "id.example" },
      handle: HANDLE,
      parcelKey: undefined,
    });
  }
});

test("what is not ours is told from what is ours and damaged", () => {
  for (const text of ["", "WIFI:S:cafe;;", "https://shop.example/#top", LINK + "x".repeat(4096)]) {
    assert.throws(() => parseLink(text), badLink("foreign"));
  }
  for (const text of [
    LINK.slice(0, -1),
    LINK.split("&")[0],
    `${LINK}&realm=${REALM}`,
    `${LINK}&key=${"A".repeat(42)}`,
    `${LINK}&key=`,
    LINK.replace("idc", "%zz"),
  ]) {
    assert.throws(() => parseLink(text), badLink("damaged"), text);
  }
});

test("plain HTTP is accepted for loopback alone, by spelling", () => {
  for (const host of ["localhost:8080", "LOCALHOST", "127.0.0.1", "127.9.8.7:1", "[::1]"]) {
    assert.equal(realmAt(`http://${host}/realms/a`).url, `http://${host}/realms/a`);
  }
  for (const host of ["id.example", "localhost.example", "a.localhost", "127.0.0.1.example"]) {
    assert.throws(() => realmAt(`http://${host}/realms/a`), badLink("insecure"), host);
  }
});

test("a URL that a browser would mend into another is refused", () => {
  for (const url of [
    "https://id.example@other.example/realms/a",
    "https://id.example\\.other.example/realms/a",
    "https://id.exam\tple/realms/a",
    "https://\u0456d.example/realms/a",
    "http://0x7f.1/realms/a",
    "http://127.0.0.01/realms/a",
    "https://id.example:65536/realms/a",
    "https://id.example/realms/a/../../realms/b",
    "https://id.example/realms/%2E%2e",
    "https://id.example/realms/a?b",
    "https://id.example/a",
    "javascript://id.example/realms/a",
  ]) {
    assert.throws(() => realmAt(url), badLink("damaged"), url);
  }
});

test("a realm's URL is spelled as the Java wallet spells it", () => {
  assert.deepEqual(realmAt("https://ID.example:443/auth/realms/u\u0308ni//"), {
    url: "https://ID.example:443/auth/realms/%C3%BCni",
    origin: "https://id.example",
    host: "id.example",
  });
});

test("a link that the wallet writes is read back", () => {
  const name = fc.stringMatching(/^[a-z][a-z&=+;ü']{0,8}$/);
  fc.assert(
    fc.property(name, fc.uint8Array({ minLength: 32, maxLength: 32 }), (realmName, parcelKey) => {
      const realm = realmAt(`https://id.example/realms/${realmName}`);
      const link = { realm, handle: HANDLE, parcelKey };
      assert.deepEqual(parseLink(formatLink("https://wallet.example/", link)), link);
    }),
  );
});

test("a mangled link is refused, or leads to the very host that it spells", () => {
  fc.assert(
    fc.property(mangled(LINK), (text) => {
      const realm = orFailing(["bad_link"], () => parseLink(text))?.realm;
      if (realm) {
        assert.equal(
          realm.url.split("/")[2].split(":")[0].toLowerCase(),
          new URL(realm.url).hostname,
        );
        assert.equal(realmAt(realm.url).url, realm.url);
      }
    }),
    { numRuns: 1000 },
  );
});

test("a short code has 1 to 32 characters", () => {
  assert.equal(parseCode(" bcdf-ghjk "), "bcdf-ghjk");
  assert.throws(() => parseCode("  "), badLink("damaged"));
  assert.throws(() => parseCode("B".repeat(33)), badLink("damaged"));
});
