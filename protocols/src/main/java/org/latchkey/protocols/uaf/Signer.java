package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.Signature;

/** A private key that may live anywhere, a hardware key store included. */
@FunctionalInterface
public interface Signer {
  /**
   * Hashes the data with SHA-256 and signs it.
   *
   * @return what {@link Signature} would: DER for ECDSA, the plain octets for RSA. The client
   *     converts it to the form of its UAF algorithm.
   */
  byte[] sign(byte[] data) throws GeneralSecurityException;
}
