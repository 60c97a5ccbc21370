import assert from "node:assert/strict";
import { createDecipheriv, createHash, hkdfSync } from "node:crypto";
import { describe, it } from "node:test";
import { argon2id } from "../../src/libraries/argon2.js";
import { fromUtf8, randomBytes, utf8 } from "../../src/support/bytes.js";
import { newPinKey, pinKey } from "../../src/vault/keys.js";
import { sealRecord } from "../../src/vault/record.js";
import { deriveSeal, newLockFor } from "../../src/vault/seal.js";
import { VaultError } from "../../src/vault/vault-error.js";
import { Vault } from "../../src/vault/vault.js";
import { MemoryStore, screenLockKeys } from "../support/memory-store.js";
import { fc } from "../support/properties.js";

const STATE = { key: "a private key" };
const INDEX = { accounts: ["alice"] };

async function wallet() {
  const store = new MemoryStore();
  const vault = new Vault(store);
  const { key, newKey } = screenLockKeys();
  await vault.open(newKey, ({ save }) => save(STATE, INDEX));
  return { store, vault, key, newKey };
}

/** With the least cost that a record may state, which also shows that the stored one is used. */
async function pinWallet(pin) {
  const key = newPinKey(pin);
  const seal = await deriveSeal({ ...newLockFor(key), memoryKiB: 8 }, key, () => {});
  const store = new MemoryStore(await sealRecord(seal, STATE, INDEX));
  return { store, vault: new Vault(store) };
}

const stateOf = (vault, key) => vault.open(key, async ({ state }) => state);
const headerOf = ({ record }) => JSON.parse(fromUtf8(record.header));

/** Alters the header as someone would who knows the format, and so mends the digest. */
function forge(store, alter) {
  const header = headerOf(store);
  alter(header);
  const { record } = store;
  record.header = utf8(JSON.stringify(header));
  record.digest = createHash("sha256").update(record.header).update(record.sealed).digest();
}

async function assertRefused(store, reason, attempt) {
  const before = structuredClone(store.record);
  await assert.rejects(attempt, { name: "VaultError", reason });
  assert.deepEqual(structuredClone(store.record), before);
}

describe("a vault", () => {
  it("shows its index to anyone and its state to its key", async () => {
    const { vault, key } = await wallet();
    assert.deepEqual(await vault.peek(), { lock: key.lock, index: INDEX });
    assert.deepEqual(await stateOf(vault, key), STATE);
  });

  it("opens again with its derived key, which takes no derivation and ends with the lock", async () => {
    const { store, vault } = await pinWallet("123456");
    const derived = await vault.open(pinKey("123456"), async ({ derivedKey }) => derivedKey);

    const opened = await vault.open(derived, async ({ state }) => state, assert.fail);

    assert.deepEqual(opened, STATE);
    assert.equal(derived.seal.cipherKey.extractable, false);
    await vault.changeLock(pinKey("123456"), screenLockKeys().newKey);
    await assertRefused(store, "lock_changed", stateOf(vault, derived));
  });

  it("exists from its first save, and not after it is erased", async () => {
    const store = new MemoryStore();
    const vault = new Vault(store);
    const { key, newKey } = screenLockKeys();
    assert.equal(await stateOf(vault, newKey), undefined);
    assert.equal(await vault.peek(), undefined);

    await vault.open(newKey, ({ save }) => save(STATE, INDEX));
    await vault.erase();

    await assertRefused(store, "wallet_missing", () => stateOf(vault, key));
  });

  it("is made by only one of two tabs", async () => {
    const vault = new Vault(new MemoryStore());
    const tabs = [screenLockKeys(), screenLockKeys()];
    const [first, second] = await Promise.allSettled(
      tabs.map(({ newKey }, tab) => vault.open(newKey, ({ save }) => save({ tab }, INDEX))),
    );
    assert.equal(first.status, "fulfilled");
    assert.equal(second.reason.reason, "lock_changed");
    assert.deepEqual(await stateOf(vault, tabs[0].key), { tab: 0 });
  });

  it("loses no change of tabs that work at once", async () => {
    const { vault, key } = await wallet();
    const count = ({ state, save }) => save({ counter: (state.counter ?? 0) + 1 }, INDEX);
    await Promise.all([1, 2, 3].map(() => vault.open(key, count)));
    assert.deepEqual(await stateOf(vault, key), { counter: 3 });
  });

  it("writes saves in order before it closes, even if the work then fails", async () => {
    const { vault, key } = await wallet();
    let kept;
    const work = async ({ save }) => {
      kept = save;
      void save({ padding: "x".repeat(1 << 20) }, INDEX);
      void save({ last: true }, INDEX);
      throw new Error("No network");
    };
    await assert.rejects(vault.open(key, work), /No network/);
    assert.deepEqual(await stateOf(vault, key), { last: true });
    await assert.rejects(kept(STATE, INDEX), /closed/);
  });

  it("saves nothing that it could not read back", async () => {
    const { store, vault, key } = await wallet();
    const saving = (state, index) => () => vault.open(key, ({ save }) => save(state, index));
    await assertRefused(store, "storage_full", saving("x".repeat(16 << 20), INDEX));
    await assertRefused(store, "storage_full", saving(STATE, "x".repeat(1 << 20)));
    await assert.rejects(saving(STATE, undefined), /index is missing/);
    await assert.rejects(saving(undefined, INDEX), /state/);
    assert.deepEqual(await stateOf(vault, key), STATE);
  });

  it("takes a new nonce at each save", async () => {
    const { store, vault, key } = await wallet();
    const first = store.record.sealed.slice(0, 12);
    await vault.open(key, ({ save }) => save(STATE, INDEX));
    assert.notDeepEqual(store.record.sealed.slice(0, 12), first);
  });

  it("is stored as the manual says", async () => {
    const { store } = await pinWallet("123456");
    const { lock, check } = headerOf(store);
    const { header, sealed } = store.record;
    const salt = Buffer.from(lock.salt, "base64url");
    const secret = argon2id("123456", salt, { m: lock.memoryKiB, t: lock.passes, p: 1, dkLen: 32 });
    const derive = (purpose) =>
      Buffer.from(hkdfSync("sha256", secret, salt, `Latchkey web wallet ${purpose} 1`, 32));

    const cipher = createDecipheriv("aes-256-gcm", derive("key"), sealed.slice(0, 12));
    cipher.setAAD(header).setAuthTag(sealed.slice(-16));

    assert.deepEqual(JSON.parse(`${cipher.update(sealed.slice(12, -16))}${cipher.final()}`), STATE);
    assert.equal(check, derive("check").toString("base64url"));
    assert.deepEqual(Object.keys(store.record), ["version", "header", "sealed", "digest"]);
    assert.deepEqual(Object.keys(headerOf(store)), ["version", "lock", "check", "index"]);
  });
});

describe("a lock", () => {
  it("refuses a wrong PIN, however often, and erases nothing", async () => {
    const { store, vault } = await pinWallet("123456");
    for (let attempt = 0; attempt < 20; attempt++) {
      await assertRefused(store, "wrong_pin", () => stateOf(vault, pinKey(`${attempt}`)));
    }
    assert.deepEqual(await stateOf(vault, pinKey("123456")), STATE);
  });

  it("takes a PIN however its accents were composed", async () => {
    const { vault } = await pinWallet("caf\u00e9 noir");
    assert.deepEqual(await stateOf(vault, pinKey("cafe\u0301 noir")), STATE);
  });

  it("takes a new PIN of 6 to 256 characters", () => {
    assert.throws(() => newPinKey("12345"), { reason: "pin_too_short" });
    assert.throws(() => newPinKey("🔑".repeat(5)), { reason: "pin_too_short" });
    assert.throws(() => newPinKey("1".repeat(257)), { reason: "pin_too_long" });
    assert.ok(newPinKey("🔑".repeat(256)).isNew);
  });

  it("refuses another secret from its passkey", async () => {
    const { store, vault, key } = await wallet();
    const other = { ...key, secret: randomBytes(32) };
    await assertRefused(store, "wrong_passkey", () => stateOf(vault, other));
  });

  it("changes from a PIN to the screen lock, with the right PIN only", async () => {
    const { store, vault } = await pinWallet("123456");
    const { key, newKey } = screenLockKeys();
    await assertRefused(store, "wrong_pin", () => vault.changeLock(pinKey("654321"), newKey));

    await vault.changeLock(pinKey("123456"), newKey);

    assert.deepEqual(await stateOf(vault, key), STATE);
    assert.deepEqual((await vault.peek()).index, INDEX);
    await assertRefused(store, "lock_changed", () => stateOf(vault, pinKey("123456")));
  });

  it("gives a new PIN 64 MiB, and reports its progress", async () => {
    const { store, vault, key } = await wallet();
    const progress = [];

    await vault.changeLock(key, newPinKey("123456"), (fraction) => progress.push(fraction));

    assert.equal((await vault.peek()).lock.memoryKiB, 65536);
    assert.ok(progress.length > 10 && progress.length < 60, `${progress.length} reports`);
    assert.deepEqual(progress, progress.toSorted());
    assert.equal(progress.at(-1), 1);
    await assertRefused(store, "lock_changed", () => stateOf(vault, key));
  });
});

describe("a record that does not open", () => {
  it("is called damaged whichever bit flipped, and never blamed on the PIN", async () => {
    const { record } = (await pinWallet("123456")).store;
    const part = fc.constantFrom("header", "sealed", "digest");
    await fc.assert(
      fc.asyncProperty(part, fc.nat(), fc.nat(7), (name, position, bit) => {
        const store = new MemoryStore(record);
        store.record[name][position % record[name].length] ^= 1 << bit;
        return assertRefused(store, "wallet_damaged", () =>
          stateOf(new Vault(store), pinKey("123456")),
        );
      }),
    );
  });

  it("is found out if its index was forged", async () => {
    const { store, vault, key } = await wallet();
    forge(store, (header) => header.index.accounts.push("mallory"));
    await assertRefused(store, "wallet_damaged", () => stateOf(vault, key));
  });

  it("cannot ask for unbounded work", async () => {
    for (const cost of [{ memoryKiB: 512 * 1024 + 1 }, { passes: 9 }, { passes: 0 }]) {
      const { store, vault } = await pinWallet("123456");
      forge(store, (header) => Object.assign(header.lock, cost));
      await assertRefused(store, "wallet_damaged", () => vault.peek());
    }
  });

  it("is never replaced by a new wallet, whatever it holds", async () => {
    const { newKey } = screenLockKeys();
    const stored = fc.anything({ withTypedArray: true }).filter((value) => value !== undefined);
    await fc.assert(
      fc.asyncProperty(stored, (record) => {
        const store = new MemoryStore(record);
        return assertRefused(store, "wallet_damaged", () =>
          new Vault(store).open(newKey, ({ save }) => save(STATE, INDEX)),
        );
      }),
    );
  });

  it("gives a reason, whatever its header holds", async () => {
    const { store: original, key } = await wallet();
    const member = fc.constantFrom("version", "lock", "check", "index");
    await fc.assert(
      fc.asyncProperty(member, fc.jsonValue(), async (name, value) => {
        const store = new MemoryStore(original.record);
        fc.pre(value !== headerOf(store)[name]);
        forge(store, (header) => (header[name] = value));
        await assert.rejects(stateOf(new Vault(store), key), VaultError);
      }),
    );
  });

  it("is left alone if a later version wrote it", async () => {
    const { store, vault, key, newKey } = await wallet();
    store.record = { version: 2 };
    await assertRefused(store, "wallet_too_new", () => stateOf(vault, key));
    await assertRefused(store, "wallet_too_new", () => stateOf(vault, newKey));
  });
});
