// The steps of TimedWallet.java. They run in the wallet's page, and import what it was served with.

const served = (path) => import(new URL(path, location.href).href);

/** What the screen lock's prompt gives. The prompt itself waits for a person, so it is left out. */
let unlock = {
  kind: "screen-lock",
  isNew: false,
  lock: { kind: "screen-lock", salt: "A".repeat(43), credentialId: "A".repeat(22) },
  secret: crypto.getRandomValues(new Uint8Array(32)),
};
let account, request, stack;

/** Like a proof's arithmetic, and like it in a worker of its own. */
function calibrationLoop() {
  const modulus = 2n ** 2048n - 1557n;
  let value = 3n ** 1200n;
  const start = performance.now();
  for (let round = 0; round < 40_000; round++) {
    value = (value * value) % modulus;
  }
  postMessage({ millis: performance.now() - start, value });
}

globalThis.timedWallet = {
  async install() {
    await (await served("offline.js")).keepForOffline();
    await navigator.serviceWorker.ready;
  },

  async enrol(link) {
    const enrolment = await (await served("wallet.js")).open(link);
    ({ account } = await enrolment.approve({ ...unlock, isNew: true }, { deviceName: "Bench" }));
    await enrolment.receive(undefined);
  },

  /** Each U-Prove showing spends a token. */
  async restock() {
    const wallet = await served("wallet.js");
    const [{ credentials }] = await wallet.accounts();
    if (credentials.some(({ tokensLeft }) => tokensLeft === 0)) {
      await wallet.receive(unlock, account.id);
    }
  },

  async usePin() {
    const { newPinKey, pinKey } = await served("vault/keys.js");
    const { Vault } = await served("vault/vault.js");
    const pin = crypto.randomUUID();
    if (unlock.kind !== "pin") {
      await new Vault().changeLock(unlock, newPinKey(pin));
      unlock = pinKey(pin);
    }
  },

  /** Gets as far as the first question. */
  async open(link, wanted) {
    request = await (await served("wallet.js")).open(link);
    stack = wanted;
  },

  async endWorker() {
    request.close();
  },

  /**
   * Gives the time from the approval until the page hears that the proof is finished. A second
   * question, which shows the values, is answered at once.
   */
  async prove() {
    let finished;
    const onProgress = ({ step }) => {
      if (step === "sending") {
        finished ??= performance.now();
      }
    };
    const approve = (key, { disclosures }) => {
      const disclosure = disclosures.find((each) => each.stack === stack);
      if (!disclosure) {
        throw new Error(`The wallet cannot answer with ${stack}`);
      }
      return request.approve(key, { disclosure, onProgress });
    };
    const approved = performance.now();
    const first = await approve(unlock, request.question.showing);
    const { done } = first.done ? first : await approve(undefined, first.showing);
    if (!done || !finished) {
      throw new Error("The wallet sent no proof");
    }
    return finished - approved;
  },

  calibrate() {
    const source = new Blob([`(${calibrationLoop})()`], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(source));
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data.millis);
      worker.onerror = () => reject(new Error("The calibration's worker failed"));
    }).finally(() => worker.terminate());
  },
};
