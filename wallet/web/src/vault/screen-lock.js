// The phone's screen lock as a key: a passkey whose PRF extension gives a secret once the user is
// verified. No server ever sees this passkey, so its signature is of no use and is not checked.
import { base64url, fromBase64url, randomBytes, utf8 } from "../support/bytes.js";
import { SALT_BYTES } from "./keys.js";
import { VaultError } from "./vault-error.js";

/** @import { Lock, ScreenLock, ScreenLockKey } from "./keys.js" */
/** @import { Vault } from "./vault.js" */

const ALGORITHMS = [-7, -8, -257]; // ES256, EdDSA, RS256
const FLAGS_OFFSET = 32;
const USER_PRESENT_AND_VERIFIED = 0b101;
const SECRET_BYTES = 32;

/**
 * Whether to offer the screen lock. Only {@link newScreenLockKey} finds out if the passkey's
 * provider has PRF.
 *
 * @returns {Promise<"available" | "insecure_origin" | "ip_address" | "frame" | "missing">}
 */
export async function screenLockSupport() {
  if (!isSecureContext) {
    return "insecure_origin";
  }
  if (/^\[|^[\d.]+$/.test(location.hostname)) {
    return "ip_address";
  }
  if (!isAllowedInThisFrame()) {
    return "frame";
  }
  try {
    const capabilities = await PublicKeyCredential.getClientCapabilities?.();
    return capabilities?.["extension:prf"] !== false &&
      (await PublicKeyCredential.isUserVerifyingPlatformAuthenticatorAvailable())
      ? "available"
      : "missing";
  } catch {
    return "missing";
  }
}

/**
 * Makes the wallet's passkey and then uses it, so the user is asked twice. Some providers give a
 * secret only on use, and some only on creation; the latter would lock the wallet for good.
 *
 * @param {string} label its name in the user's list of passkeys, where those for log-in at the same
 *   host stand too
 * @param {AbortSignal} [signal]
 * @returns {Promise<ScreenLockKey>}
 */
export async function newScreenLockKey(label, signal) {
  const salt = randomBytes(SALT_BYTES);
  const passkey = await ceremony(() =>
    navigator.credentials.create({
      signal,
      publicKey: {
        rp: { name: label },
        // A provider replaces the passkey that has the same host and user id, so the id is fresh.
        user: { id: utf8(`wallet-${base64url(randomBytes(16))}`), name: label, displayName: label },
        challenge: randomBytes(32),
        pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: "public-key", alg })),
        authenticatorSelection: {
          authenticatorAttachment: "platform",
          // Android has PRF only for discoverable credentials.
          residentKey: "preferred",
          userVerification: "required",
        },
        // Windows Hello refuses the extension without an input.
        extensions: { prf: { eval: { first: salt } } },
      },
    }),
  );
  /** @type {ScreenLock} */
  const lock = { kind: "screen-lock", salt: base64url(salt), credentialId: idOf(passkey) };
  try {
    if (passkey.getClientExtensionResults().prf?.enabled === false) {
      throw withoutPrf();
    }
    return { ...(await screenLockKey(lock, signal)), isNew: true };
  } catch (error) {
    await signalUnused(lock);
    throw error;
  }
}

/**
 * A deleted passkey ends in `screen_lock_cancelled` too: a browser tells no page which it was.
 *
 * @param {ScreenLock} lock
 * @param {AbortSignal} [signal]
 * @returns {Promise<ScreenLockKey>}
 */
export async function screenLockKey(lock, signal) {
  const passkey = await ceremony(() =>
    navigator.credentials.get({
      signal,
      publicKey: {
        challenge: randomBytes(32),
        allowCredentials: [
          { type: "public-key", id: fromBase64url(lock.credentialId), transports: ["internal"] },
        ],
        userVerification: "required",
        extensions: { prf: { eval: { first: fromBase64url(lock.salt) } } },
      },
    }),
  );
  if (idOf(passkey) !== lock.credentialId) {
    throw new VaultError("wrong_passkey", "Another passkey than the wallet's answered");
  }
  const { authenticatorData } = /** @type {AuthenticatorAssertionResponse} */ (passkey.response);
  const flags = new Uint8Array(authenticatorData)[FLAGS_OFFSET] ?? 0;
  if ((flags & USER_PRESENT_AND_VERIFIED) !== USER_PRESENT_AND_VERIFIED) {
    throw new VaultError("screen_lock_unsupported", "The passkey did not verify the user");
  }
  // Password managers that stand in for the browser give a view or an array, which this copies too.
  const output = passkey.getClientExtensionResults().prf?.results?.first ?? [];
  const secret = new Uint8Array(/** @type {ArrayBuffer} */ (output));
  if (secret.length !== SECRET_BYTES) {
    throw withoutPrf();
  }
  return { kind: "screen-lock", isNew: false, lock, secret };
}

/**
 * Asks the provider to drop a lock's passkey, unless the stored wallet may still need it. For after
 * erasing, after changing the lock, and after a new key went unused. Never fails.
 *
 * @param {Lock} lock
 * @param {Vault} vault
 */
export async function discardPasskey(lock, vault) {
  const isUnused = await vault.peek().then(
    (stored) => stored?.lock.salt !== lock.salt,
    () => false,
  );
  if (lock.kind === "screen-lock" && isUnused) {
    await signalUnused(lock);
  }
}

/** @param {ScreenLock} lock */
async function signalUnused({ credentialId }) {
  try {
    // @ts-expect-error TypeScript does not know WebAuthn's signals yet.
    await PublicKeyCredential.signalUnknownCredential({ rpId: location.hostname, credentialId });
  } catch {
    // Not every browser has it, and a passkey that is left over opens nothing.
  }
}

/** @param {() => Promise<Credential | null>} ask */
async function ceremony(ask) {
  let passkey;
  try {
    passkey = await ask();
  } catch (error) {
    const name = error instanceof Error ? error.name : "an error";
    throw new VaultError(reasonFor(name), `The passkey's prompt ended in ${name}`, error);
  }
  if (!passkey) {
    throw new VaultError("screen_lock_cancelled", "The passkey's prompt gave nothing");
  }
  return /** @type {PublicKeyCredential} */ (passkey);
}

/** @param {string} errorName */
function reasonFor(errorName) {
  if (["NotAllowedError", "AbortError"].includes(errorName)) {
    return "screen_lock_cancelled";
  }
  return ["NotSupportedError", "SecurityError", "ConstraintError"].includes(errorName)
    ? "screen_lock_unsupported"
    : "screen_lock_failed";
}

function isAllowedInThisFrame() {
  // @ts-expect-error Only Chromium lets a page read its permissions policy.
  const policy = document.permissionsPolicy ?? document.featurePolicy;
  if (policy) {
    return ["create", "get"].every((use) => policy.allowsFeature(`publickey-credentials-${use}`));
  }
  // Under a parent of another origin there is no frameElement, and no telling what is allowed.
  return window.top === window || window.frameElement !== null;
}

/** @param {PublicKeyCredential} passkey */
function idOf(passkey) {
  return base64url(new Uint8Array(passkey.rawId));
}

function withoutPrf() {
  return new VaultError("screen_lock_unsupported", "The passkey's provider gives no PRF output");
}
