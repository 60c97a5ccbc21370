package org.latchkey.protocols.idemix;

/**
 * A key under which a holder may commit to its secret. Only {@link KeyProof#check} gives one, so
 * that the check cannot be forgotten.
 */
public final class ProvenKey {
  private final IssuerPublicKey key;

  ProvenKey(IssuerPublicKey key) {
    this.key = key;
  }

  IssuerPublicKey key() {
    return key;
  }
}
