// The only place where the wallet is unsealed. The page ends this worker with each operation.

import { asWalletError } from "./core/failures.js";
import { Operations } from "./core/operations.js";
import { Vault } from "./vault/vault.js";
import { VERSION } from "./version.js";

/** @typedef {import("./core/worker-line.js").Report} Report */

if (self.name !== VERSION) {
  throw new Error("The page is of another version");
}

let running = 0;
let queue = Promise.resolve();

const operations = new Operations({
  vault: new Vault(),
  facet: location.origin,
  now: () => new Date(),
  timeoutMillis: 30_000,
  onProgress: (progress) => report({ id: running, progress }),
});

addEventListener("message", ({ data }) => {
  queue = queue.then(() => run(data));
});

/** @param {{ id: number, operation: keyof Operations, args: unknown[] }} call */
async function run({ id, operation, args }) {
  running = id;
  try {
    report({ id, result: await Reflect.apply(operations[operation], operations, args) });
  } catch (error) {
    const { reason, params, detail } = asWalletError(error);
    report({ id, failure: { reason, params, detail } });
  }
}

/** @param {Report} message */
function report(message) {
  postMessage(message);
}
