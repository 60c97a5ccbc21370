// The one stored record. docs/web-wallet.md describes its format.
import {
  base64url,
  concat,
  digest,
  equalBytes,
  fromUtf8,
  randomBytes,
  utf8,
} from "../support/bytes.js";
import { FormatError } from "../support/format-error.js";
import { Json } from "../support/json.js";
import { SALT_BYTES } from "./keys.js";
import { VaultError } from "./vault-error.js";

/** @import { Bytes } from "../support/bytes.js" */
/** @import { Lock } from "./keys.js" */
/** @import { Seal } from "./seal.js" */

/**
 * @typedef {{ version: number, header: Bytes, sealed: Bytes, digest: Bytes }} StoredRecord
 * @typedef {{ lock: Lock, check: Bytes, index: unknown, header: Bytes, sealed: Bytes }} ReadRecord
 */

const VERSION = 1;
const NONCE_BYTES = 12;
const CHECK_BYTES = 32;
const MAX_HEADER_BYTES = 1 << 20;
const MAX_STATE_BYTES = 16 << 20;
const MAX_CREDENTIAL_ID_BYTES = 1023;
const MIN_MEMORY_KIB = 8;
const MAX_MEMORY_KIB = 512 * 1024;
const MAX_PASSES = 8;

/**
 * @param {Seal} seal
 * @param {unknown} state
 * @param {unknown} index
 * @returns {Promise<StoredRecord>}
 */
export async function sealRecord({ lock, cipherKey, check }, state, index) {
  const header = utf8(JSON.stringify({ version: VERSION, lock, check: base64url(check), index }));
  const plain = utf8(JSON.stringify(state));
  if (header.length > MAX_HEADER_BYTES || plain.length > MAX_STATE_BYTES) {
    throw new VaultError("storage_full", "A wallet holds at most 16 MiB, and 1 MiB of index");
  }
  // Refused now, or the wallet would never open again.
  if (plain.length === 0) {
    throw new TypeError("The state must be JSON");
  }
  readHeader(header);
  const iv = randomBytes(NONCE_BYTES);
  const gcm = { name: "AES-GCM", iv, additionalData: header };
  const sealed = concat(iv, new Uint8Array(await crypto.subtle.encrypt(gcm, cipherKey, plain)));
  return { version: VERSION, header, sealed, digest: await digest(concat(header, sealed)) };
}

/**
 * Reads what needs no key. The digest finds accidents only; {@link openRecord} finds forgery.
 *
 * @param {unknown} stored
 * @returns {Promise<ReadRecord>}
 */
export async function readRecord(stored) {
  try {
    const record = new Json(stored, "record");
    const version = record.get("version").integer(1);
    if (version > VERSION) {
      throw new VaultError("wallet_too_new", `The wallet has format ${version}, not ${VERSION}`);
    }
    const header = storedBytes(record.get("header"));
    const sealed = storedBytes(record.get("sealed"));
    if (!equalBytes(storedBytes(record.get("digest")), await digest(concat(header, sealed)))) {
      throw new FormatError("record.digest does not match");
    }
    return { ...readHeader(header), header, sealed };
  } catch (error) {
    throw error instanceof FormatError ? new VaultError("wallet_damaged", error.message) : error;
  }
}

/**
 * @param {ReadRecord} record
 * @param {Seal} seal
 * @returns {Promise<unknown>} the state
 */
export async function openRecord({ lock, check, header, sealed }, seal) {
  if (!equalBytes(check, seal.check)) {
    throw lock.kind === "pin"
      ? new VaultError("wrong_pin", "The PIN is wrong")
      : new VaultError("wrong_passkey", "The passkey gave another secret than it first did");
  }
  try {
    const gcm = { name: "AES-GCM", iv: sealed.subarray(0, NONCE_BYTES), additionalData: header };
    const plain = await crypto.subtle.decrypt(gcm, seal.cipherKey, sealed.subarray(NONCE_BYTES));
    return JSON.parse(fromUtf8(new Uint8Array(plain)));
  } catch {
    throw new VaultError("wallet_damaged", "The key is right, but the record was altered");
  }
}

/** @param {Bytes} bytes */
function readHeader(bytes) {
  const header = Json.parse(fromUtf8(bytes), "header", MAX_HEADER_BYTES);
  header.get("version").integer(VERSION, VERSION);
  return {
    lock: readLock(header.get("lock")),
    check: header.get("check").bytes(CHECK_BYTES, CHECK_BYTES),
    index: header.get("index").value,
  };
}

/**
 * @param {Json} lock
 * @returns {Lock}
 */
function readLock(lock) {
  const kind = lock.get("kind").text();
  const salt = base64url(lock.get("salt").bytes(SALT_BYTES, SALT_BYTES));
  if (kind === "pin") {
    const memoryKiB = lock.get("memoryKiB").integer(MIN_MEMORY_KIB, MAX_MEMORY_KIB);
    return { kind, salt, memoryKiB, passes: lock.get("passes").integer(1, MAX_PASSES) };
  }
  if (kind === "screen-lock") {
    const credentialId = base64url(lock.get("credentialId").bytes(MAX_CREDENTIAL_ID_BYTES, 1));
    return { kind, salt, credentialId };
  }
  throw lock.get("kind").mustBe("pin or screen-lock");
}

/** @param {Json} json */
function storedBytes(json) {
  if (!(json.value instanceof Uint8Array)) {
    throw json.mustBe("bytes");
  }
  return /** @type {Bytes} */ (json.value);
}
