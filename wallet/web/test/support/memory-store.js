import { base64url, randomBytes } from "../../src/support/bytes.js";

/** Stands in for the browser's storage: `new Vault(new MemoryStore())`. */
export class MemoryStore {
  #turn = Promise.resolve();

  /** @param record another store's, to clone a device */
  constructor(record) {
    this.record = structuredClone(record);
  }

  async read() {
    return structuredClone(this.record);
  }

  async write(record) {
    this.record = structuredClone(record);
  }

  async erase() {
    this.record = undefined;
  }

  exclusively(work) {
    const done = this.#turn.then(work);
    this.#turn = done.catch(() => {});
    return done;
  }
}

/** What a screen lock gives when it is set (`newKey`) and later (`key`). Quicker than a PIN. */
export function screenLockKeys() {
  const lock = {
    kind: "screen-lock",
    salt: base64url(randomBytes(32)),
    credentialId: base64url(randomBytes(16)),
  };
  const key = { kind: "screen-lock", isNew: false, lock, secret: randomBytes(32) };
  return { key, newKey: { ...key, isNew: true } };
}
