import { scriptUrl } from "../support/script-url.js";
import { VERSION } from "../version.js";
import { WalletError } from "./wallet-error.js";

/**
 * @typedef {import("../wallet.js").OnProgress} OnProgress
 * @typedef {{ reason: WalletError["reason"], params: WalletError["params"], detail?: string }} Failure
 * @typedef {{ id: number, result?: unknown, failure?: Failure,
 *   progress?: import("../wallet.js").Progress }} Report
 */

/** The page's end of one worker. Closing it destroys all that the worker has unsealed. */
export class WorkerLine {
  #worker = new Worker(scriptUrl("worker.js"), { type: "module", name: VERSION });
  /** @type {Map<number, { resolve(result: any): void, reject(error: Error): void, onProgress?: OnProgress }>} */
  #waiting = new Map();
  #lastId = 0;
  isClosed = false;

  constructor() {
    this.#worker.addEventListener("message", ({ data }) => this.#hear(data));
    this.#worker.addEventListener("error", () => this.close(new WalletError("cannot_load")));
  }

  /**
   * @param {string} operation
   * @param {unknown[]} args
   * @param {OnProgress} [onProgress]
   * @returns {Promise<any>}
   */
  call(operation, args, onProgress) {
    return new Promise((resolve, reject) => {
      if (this.isClosed) {
        throw new WalletError("closed");
      }
      const id = ++this.#lastId;
      this.#waiting.set(id, { resolve, reject, onProgress });
      this.#worker.postMessage({ id, operation, args });
    });
  }

  close(cause = new WalletError("closed")) {
    this.isClosed = true;
    this.#worker.terminate();
    this.#waiting.forEach(({ reject }) => reject(cause));
    this.#waiting.clear();
  }

  /** @param {Report} report */
  #hear({ id, result, failure, progress }) {
    const call = this.#waiting.get(id);
    if (progress) {
      call?.onProgress?.(progress);
      return;
    }
    this.#waiting.delete(id);
    if (failure) {
      call?.reject(new WalletError(failure.reason, failure.params, failure.detail));
    } else {
      call?.resolve(result);
    }
  }
}
