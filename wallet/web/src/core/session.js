import { describeAccount, indexOf, listAccount } from "./clear-index.js";
import { WalletState } from "./state.js";

/** @typedef {import("../wallet.js").Progress} Progress */

/** The share of the progress that stretching a PIN gets. */
const PIN_SHARE = 0.3;

/** The unsealed state, during one operation. No other tab can change it meanwhile. */
export class Session {
  #vault;
  #saved;

  /**
   * @template T
   * @param {import("./operations.js").Surroundings} surroundings
   * @param {import("../vault/seal.js").AnyKey} unlock
   * @param {(session: Session) => Promise<T>} work
   */
  static run({ vault, now, onProgress }, unlock, work) {
    const start = unlock.kind === "pin" ? PIN_SHARE : 0;
    let reached = 0;
    /** @type {Session["report"]} */
    const advance = (step, fraction) => {
      reached = Math.max(reached, fraction);
      onProgress({ step, fraction: reached });
    };
    return vault.open(
      unlock,
      (open) =>
        work(new Session(open, now, (step, done) => advance(step, start + (1 - start) * done))),
      (fraction) => advance("unlocking", start * fraction),
    );
  }

  /**
   * @param {import("../vault/vault.js").OpenVault} vault
   * @param {() => Date} now
   * @param {(step: Progress["step"], fraction: number) => void} report
   */
  constructor(vault, now, report) {
    this.#vault = vault;
    this.state = vault.state === undefined ? new WalletState() : WalletState.read(vault.state);
    this.#saved = JSON.stringify(this.state.root);
    this.derivedKey = vault.derivedKey;
    this.now = now;
    this.report = report;
  }

  /** Settles once every change so far is on disk. */
  async save() {
    const changed = JSON.stringify(this.state.root);
    if (changed !== this.#saved) {
      await this.#vault.save(this.state.root, indexOf(this.state));
      this.#saved = changed;
    }
  }

  /** @param {import("./state.js").AccountEntry} account */
  describe(account) {
    return describeAccount(listAccount(account), this.now());
  }
}
