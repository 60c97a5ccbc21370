import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { WalletState } from "../../src/core/state.js";
import { fc } from "../support/properties.js";

let state;

beforeEach(() => (state = new WalletState()));

function enrol(realm, username, parcel) {
  const account = { realm, username };
  state.accounts.push(account);
  if (parcel) {
    state.secrets.takeOver(account, parcel);
  }
  return account;
}

/** Gives the secret that the issuer saw. */
function receive(account, standing = "ACCEPTED") {
  const secret = state.secrets.obtain(account);
  state.secrets.judge(account, standing);
  return secret;
}

function receiveAndForget(account, standing) {
  const secret = receive(account, standing);
  state.remove(account);
  return secret;
}

const own = (secret) => ({ secret, foreign: false });

test("realms share a secret, and two users of one realm do not", () => {
  const alice = receive(enrol("idc", "alice"));

  assert.equal(receive(enrol("idp", "alice")), alice);
  assert.notEqual(receive(enrol("idc", "bob")), alice);
  assert.deepEqual(
    state.secrets.people().map(({ accounts }) => accounts.length),
    [2, 1],
  );
});

test("a secret waits for its user to enrol again, and serves no other", () => {
  const before = ["alice", "bob"].map((user) => receiveAndForget(enrol("idc", user)));

  assert.ok(!before.includes(receive(enrol("idc", "carol"))));
  assert.deepEqual(
    ["alice", "bob"].map((user) => receive(enrol("idc", user))),
    before,
  );
});

test("a secret from the user's own link becomes the default only where none is in use", () => {
  enrol("idc", "bob", own("first"));
  enrol("idc", "alice", own("second"));

  assert.equal(receive(enrol("idp", "alice")), "first");
});

test("a pinned secret outlives a wrong one, tried or not, and is the default again", () => {
  for (const standing of ["REFUSED", "UNTRIED"]) {
    state = new WalletState();
    const pinned = receiveAndForget(enrol("idc", "alice"));
    receiveAndForget(enrol("idc", "alice", own("wrong")), standing);

    assert.equal(receive(enrol("idc", "alice")), pinned);
    assert.equal(receive(enrol("idp", "alice")), pinned);
  }
});

test("after a reset, the secret that was accepted last is preferred", () => {
  receiveAndForget(enrol("idc", "alice"));
  receiveAndForget(enrol("idc", "alice", own("newer")));

  assert.equal(receive(enrol("idc", "alice")), "newer");
});

test("a missing secret is not replaced, and belongs to nobody", () => {
  receive(enrol("idp", "alice"));
  const account = Object.assign(enrol("idc", "alice"), { secretMissing: true });

  assert.throws(() => receive(account), { reason: "no_secret" });
  assert.ok(!state.secrets.people()[0].accounts.includes(account));
});

test("whatever happens, no secret is lost and a foreign one serves its own user alone", () => {
  const step = fc.record({
    realm: fc.constantFrom("idc", "idp"),
    username: fc.constantFrom("alice", "bob"),
    link: fc.constantFrom("invitation", "own", "foreign"),
    standing: fc.constantFrom("ACCEPTED", "UNTRIED", "REFUSED"),
    forget: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      state = new WalletState();
      const used = steps.map(({ realm, username, link, standing, forget }, position) => {
        const parcel = {
          secret: `${link} ${realm} ${username} ${position}`,
          foreign: link === "foreign",
        };
        const account = enrol(realm, username, link !== "invitation" && parcel);
        const secret = (forget ? receiveAndForget : receive)(account, standing);
        assert.ok(!secret.startsWith("foreign ") || secret.includes(` ${realm} ${username} `));
        return secret;
      });
      const kept = [...state.accounts, ...(state.root.formerAccounts ?? [])].map(
        (one) => one.secret,
      );
      assert.deepEqual(new Set(kept), new Set(used));
    }),
    { numRuns: 500 },
  );
});
