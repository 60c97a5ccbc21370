import assert from "node:assert/strict";
import { test } from "node:test";
import {
  describeAccount,
  describeWithValues,
  indexOf,
  readIndex,
} from "../../src/core/clear-index.js";
import { WalletState } from "../../src/core/state.js";
import { base64url } from "../../src/support/bytes.js";
import { fc } from "../support/properties.js";
import { orFailing, spoiled } from "./inputs.js";

const NOW = new Date("2027-01-01T00:00:00Z");
const UNUSABLE = ["wallet_damaged", "wallet_too_new"];
const filled = (byte) => base64url(new Uint8Array(32).fill(byte));
const realm = "https://id.example/realms/idc";

const STATE = {
  version: 1,
  secret: filled(1),
  formerAccounts: [{ realm, username: "former", secret: filled(2), secretStanding: "REFUSED" }],
  services: [{ verifier: realm, clientId: "clinic", name: "Clinic", host: "clinic.example" }],
  accounts: [
    {
      realm,
      realmName: "Consolidator",
      username: "alice",
      deviceName: "Phone",
      aaid: "4C4B#0001",
      keyID: filled(3),
      key: "pkcs8:private",
      counter: 7,
      confirmed: true,
      secret: filled(1),
      later: "unforeseen",
      credentials: [
        {
          type: "identity",
          name: "Identity",
          stack: "u-prove",
          layout: "identity",
          state: "VALID",
          expiry: "2027-01-14T00:00:00Z",
          values: { nationality: "Cypriot" },
          items: ["first token", "second token"],
          witness: { issuerKey: "<public/>", index: 3, later: "unforeseen" },
        },
      ],
    },
  ],
};

test("the index holds no key, secret, value, service or unforeseen member", () => {
  const index = JSON.stringify(indexOf(WalletState.read(STATE)));

  for (const hidden of [
    "private",
    filled(1),
    filled(2),
    "Cypriot",
    "clinic",
    "unforeseen",
    "former",
    " token",
  ]) {
    assert.ok(!index.includes(hidden), hidden);
  }
  assert.equal(readIndex(JSON.parse(index))[0].credentials[0].tokensLeft, 2);
});

test("a later format is told from damage", () => {
  assert.throws(() => WalletState.read({ version: 2 }), { reason: "wallet_too_new" });
  assert.throws(() => readIndex({ version: 2 }), { reason: "wallet_too_new" });
  assert.throws(() => WalletState.read({ ...STATE, version: 0 }), { reason: "wallet_damaged" });
});

test("a key that is there twice is damage", () => {
  const accounts = [...STATE.accounts, ...STATE.accounts];
  assert.throws(() => WalletState.read({ ...STATE, accounts }), { reason: "wallet_damaged" });
});

test("a spoiled state is refused on reading, or serves every later use", () => {
  fc.assert(
    fc.property(spoiled(STATE), (stored) => {
      const state = orFailing(UNUSABLE, () => WalletState.read(stored));
      if (state) {
        readIndex(JSON.parse(JSON.stringify(indexOf(state)))).forEach((one) =>
          describeAccount(one, NOW),
        );
        state.secrets.people();
        state.formerService(realm, { clientId: "clinic" });
        state.rememberService(realm, { clientId: "shop", name: "Shop" });
        for (const account of state.accounts) {
          account.credentials?.forEach((credential) => describeWithValues(credential, NOW));
          state.remove(account);
        }
        WalletState.read(JSON.parse(JSON.stringify(state.root)));
      }
    }),
    { numRuns: 1000 },
  );
});

test("a spoiled index is refused on reading, or can be shown", () => {
  fc.assert(
    fc.property(spoiled(indexOf(WalletState.read(STATE))), (index) => {
      orFailing(UNUSABLE, () => readIndex(index))?.forEach((one) => describeAccount(one, NOW));
    }),
    { numRuns: 500 },
  );
});
