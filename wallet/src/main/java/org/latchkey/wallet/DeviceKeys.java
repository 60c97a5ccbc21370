package org.latchkey.wallet;

import java.security.GeneralSecurityException;
import java.security.interfaces.ECPublicKey;

/**
 * Holds the private keys, one for each account. Implement it over a hardware key store; the wallet
 * never asks for a private key.
 */
public interface DeviceKeys {
  /**
   * A key that was just made.
   *
   * @param handle what finds the private key again, such as an alias. The wallet keeps it in its
   *     store, and sends it nowhere.
   */
  record NewKey(String handle, ECPublicKey publicKey) {
    @Override
    public String toString() {
      return "NewKey";
    }
  }

  /** Makes a key pair on the curve P-256. */
  NewKey generate() throws GeneralSecurityException;

  /** Signs as {@code SHA256withECDSA} does: it hashes the message, and gives a DER signature. */
  byte[] sign(String handle, byte[] message) throws GeneralSecurityException;

  /** Destroys a key. One that is already gone is no fault. */
  void delete(String handle) throws GeneralSecurityException;
}
