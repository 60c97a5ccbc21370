import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { askToKeepStorage } from "../../src/vault/persistence.js";
import { setGlobals } from "../support/globals.js";

const IPHONE = { vendor: "Apple Computer, Inc.", maxTouchPoints: 5 };
const ANDROID = { vendor: "Google Inc.", maxTouchPoints: 5 };

describe("the risks to storage", () => {
  for (const [where, browser, { grants, installed, framed }, risks] of [
    ["in Safari on iOS", IPHONE, {}, ["seven_days", "separate_app", "low_space"]],
    ["on the iOS home screen", IPHONE, { grants: true, installed: true }, ["separate_app"]],
    ["in Chrome that keeps it", ANDROID, { grants: true }, []],
    ["in a frame", ANDROID, { framed: true }, ["low_space", "framed"]],
  ]) {
    it(`are named ${where}`, async () => {
      let persistent = false;
      const storage = {
        persist: async () => (persistent = Boolean(grants)),
        persisted: async () => persistent,
      };
      const window = {};
      setGlobals({
        navigator: { ...browser, storage },
        matchMedia: () => ({ matches: Boolean(installed) }),
        window: Object.assign(window, { top: framed ? {} : window }),
      });
      assert.deepEqual((await askToKeepStorage()).risks, risks);
    });
  }

  it("are named although the user never answers the browser's question", async () => {
    const window = {};
    setGlobals({
      navigator: { ...ANDROID, storage: { persist: () => new Promise(() => {}) } },
      matchMedia: () => ({ matches: false }),
      window: Object.assign(window, { top: window }),
    });
    assert.deepEqual((await askToKeepStorage(0)).risks, ["low_space"]);
  });
});
