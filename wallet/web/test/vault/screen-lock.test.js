// The ways in which passkey providers differ. Chromium's virtual authenticator has few of them.
import assert from "node:assert/strict";
import { beforeEach, describe, it } from "node:test";
import { base64url, randomBytes } from "../../src/support/bytes.js";
import {
  discardPasskey,
  newScreenLockKey,
  screenLockKey,
  screenLockSupport,
} from "../../src/vault/screen-lock.js";
import { Vault } from "../../src/vault/vault.js";
import { setGlobals } from "../support/globals.js";
import { MemoryStore } from "../support/memory-store.js";

const ID = randomBytes(16);
const SECRET = randomBytes(32);
const WITH_SECRET = { results: { first: SECRET.buffer } };

let provider;

function passkey({ id = ID, prf, flags = 0b101 }) {
  const authenticatorData = new Uint8Array(37).fill(flags, 32, 33).buffer;
  return {
    rawId: id.buffer,
    response: { authenticatorData },
    getClientExtensionResults: () => ({ prf }),
  };
}

function answer(ceremony) {
  return async ({ publicKey }) => {
    provider.asked.push(publicKey);
    if (provider[ceremony] instanceof Error) {
      throw provider[ceremony];
    }
    return passkey(provider[ceremony]);
  };
}

beforeEach(() => {
  provider = {
    create: { prf: { enabled: true } },
    get: { prf: WITH_SECRET },
    asked: [],
    dropped: [],
  };
  const window = {};
  setGlobals({
    isSecureContext: true,
    location: { hostname: "wallet.example" },
    document: {},
    window: Object.assign(window, { top: window }),
    navigator: { credentials: { create: answer("create"), get: answer("get") } },
    PublicKeyCredential: {
      isUserVerifyingPlatformAuthenticatorAvailable: async () => true,
      signalUnknownCredential: async ({ credentialId }) => provider.dropped.push(credentialId),
    },
  });
});

describe("setting the screen lock", () => {
  it("demands a verified user, and names its own passkey among the host's", async () => {
    const key = await newScreenLockKey("Wallet lock");
    await newScreenLockKey("Wallet lock");

    const [created, used, createdAgain] = provider.asked;
    assert.deepEqual(key.secret, SECRET);
    assert.equal(created.authenticatorSelection.userVerification, "required");
    assert.equal(used.userVerification, "required");
    assert.deepEqual(used.allowCredentials[0].id, ID);
    assert.equal(base64url(used.extensions.prf.eval.first), key.lock.salt);
    assert.notDeepEqual(created.user.id, createdAgain.user.id);
    assert.deepEqual(provider.dropped, []);
  });

  it("works where PRF shows only on use, in whatever form", async () => {
    provider.create = {};
    for (const first of [SECRET.buffer, SECRET, [...SECRET]]) {
      provider.get = { prf: { results: { first } } };
      assert.deepEqual((await newScreenLockKey("Wallet lock")).secret, SECRET);
    }
  });

  const cancelled = new DOMException("", "NotAllowedError");
  for (const [name, behaviour, reason] of [
    ["has no PRF", { create: { prf: { enabled: false } } }, "screen_lock_unsupported"],
    [
      "has PRF only at creation",
      { create: { prf: WITH_SECRET }, get: {} },
      "screen_lock_unsupported",
    ],
    ["skips verification", { get: { prf: WITH_SECRET, flags: 1 } }, "screen_lock_unsupported"],
    ["uses another passkey", { get: { prf: WITH_SECRET, id: randomBytes(16) } }, "wrong_passkey"],
    ["is cancelled at the second prompt", { get: cancelled }, "screen_lock_cancelled"],
    ["breaks down", { get: new DOMException("", "UnknownError") }, "screen_lock_failed"],
  ]) {
    it(`fails and leaves no passkey if the provider ${name}`, async () => {
      Object.assign(provider, behaviour);
      await assert.rejects(newScreenLockKey("Wallet lock"), { reason });
      assert.deepEqual(provider.dropped, [base64url(ID)]);
    });
  }
});

describe("the wallet's passkey", () => {
  it("outlives a cancelled prompt", async () => {
    const { lock } = await newScreenLockKey("Wallet lock");
    provider.get = new DOMException("", "NotAllowedError");
    await assert.rejects(screenLockKey(lock), { reason: "screen_lock_cancelled" });
    assert.deepEqual(provider.dropped, []);
  });

  it("is discarded only once no record can need it", async () => {
    const store = new MemoryStore();
    const vault = new Vault(store);
    const key = await newScreenLockKey("Wallet lock");
    await vault.open(key, ({ save }) => save({}, {}));
    await discardPasskey(key.lock, vault);
    store.record = { version: 2 };
    await discardPasskey(key.lock, vault);
    assert.deepEqual(provider.dropped, []);

    await vault.erase();
    await discardPasskey(key.lock, vault);

    assert.deepEqual(provider.dropped, [base64url(ID)]);
  });
});

describe("the screen lock is", () => {
  const withoutPrf = {
    getClientCapabilities: async () => ({ "extension:prf": false }),
    isUserVerifyingPlatformAuthenticatorAvailable: async () => true,
  };
  for (const [where, globals, support] of [
    ["on a phone", {}, "available"],
    ["over plain HTTP", { isSecureContext: false }, "insecure_origin"],
    ["at an IPv4 address", { location: { hostname: "127.0.0.1" } }, "ip_address"],
    ["at an IPv6 address", { location: { hostname: "[::1]" } }, "ip_address"],
    [
      "where a policy forbids it",
      { document: { featurePolicy: { allowsFeature: () => false } } },
      "frame",
    ],
    ["in a stranger's frame", { window: { top: {}, frameElement: null } }, "frame"],
    ["without WebAuthn", { PublicKeyCredential: undefined }, "missing"],
    ["without PRF", { PublicKeyCredential: withoutPrf }, "missing"],
  ]) {
    it(`${support} ${where}`, async () => {
      setGlobals(globals);
      assert.equal(await screenLockSupport(), support);
    });
  }
});
