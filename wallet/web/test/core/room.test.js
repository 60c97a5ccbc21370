// No realm can take the room that the other accounts need.

import assert from "node:assert/strict";
import { test } from "node:test";
import { indexOf } from "../../src/core/clear-index.js";
import { put } from "../../src/core/credentials/share.js";
import { Operations } from "../../src/core/operations.js";
import { WalletState } from "../../src/core/state.js";
import { base64url, randomBytes } from "../../src/support/bytes.js";
import { Vault } from "../../src/vault/vault.js";
import { MemoryStore, screenLockKeys } from "../support/memory-store.js";

const credential = (type, more) => ({
  ...{ type, name: type, stack: "idemix", layout: type, state: "VALID" },
  ...{ expiry: "2027-01-14T00:00:00Z", values: {}, items: ["item"], ...more },
});
const keyOf = (kiB) => ({ witness: { issuerKey: "k".repeat(kiB << 10), index: 0 } });
const itemOf = (kiB) => ({ items: ["i".repeat(kiB << 10)] });
const typesOf = ({ credentials }) => credentials.map(({ type }) => type);

test("an account's credentials stay within its share of the index and of the state", () => {
  for (const half of [keyOf(64), itemOf(1024)]) {
    const account = {};
    put(account, [credential("first", half)]);
    put(account, [credential("first", half), credential("small")]);

    assert.throws(() => put(account, [credential("second", half)]), { name: "FormatError" });
    assert.deepEqual(typesOf(account), ["first", "small"]);
  }
});

test("the names of ended credentials go only when room is short", () => {
  const account = { credentials: [credential("old", { state: "EXPIRED", name: "n".repeat(999) })] };

  put(account, [credential("new")]);
  assert.deepEqual(typesOf(account), ["old", "new"]);
  put(account, [credential("new", keyOf(127))]);
  assert.deepEqual(typesOf(account), ["new"]);
});

test("any account can be forgotten in a wallet that is too full for all else", async () => {
  const [small, large] = [[], Array.from({ length: 500 }, (_, at) => credential(`t${at}`))].map(
    (credentials) => ({
      ...{ realm: "https://id.example/realms/idc", realmName: "", username: "", deviceName: "" },
      ...{ aaid: "4C4B#0001", keyID: base64url(randomBytes(32)), key: "", counter: 0, credentials },
    }),
  );
  const store = new MemoryStore();
  const vault = new Vault(store);
  const { key, newKey } = screenLockKeys();
  await vault.open(newKey, async ({ save }) => {
    const state = new WalletState({ version: 1, accounts: [small, large] });
    await save(state.root, indexOf(state));
    large.username = "u".repeat((1 << 20) - store.record.header.length);
    await save(state.root, indexOf(state));
  });
  const wallet = new Operations({ vault, now: () => new Date("2028-01-01"), onProgress() {} });
  // Marking what has expired takes a few bytes more.
  await assert.rejects(wallet.credentials(key, small.keyID), { reason: "storage_full" });

  assert.ok(await wallet.forget(key, small.keyID, { force: true }));
  assert.ok(await wallet.forget(key, large.keyID, { force: true }));
  assert.deepEqual(await wallet.accounts(), []);
});
