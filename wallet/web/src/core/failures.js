import { VaultError } from "../vault/vault-error.js";
import { WalletError } from "./wallet-error.js";

/**
 * Whatever an operation threw, as the page gets it.
 *
 * @param {unknown} error
 */
export function asWalletError(error) {
  if (error instanceof WalletError) {
    return error;
  }
  return error instanceof VaultError
    ? new WalletError(error.reason, {}, error.message)
    : new WalletError("internal", {}, String(error));
}

/**
 * @template T
 * @param {Promise<T>} module a dynamic import, which needs the network unless it is cached
 */
export function loaded(module) {
  return module.catch((error) => {
    throw new WalletError("cannot_load", {}, String(error));
  });
}
