package org.latchkey.protocols.uaf;

import org.latchkey.protocols.Bytes;

/**
 * What a server keeps of a key. Store the fields, the enums by their codes, and rebuild it with the
 * constructor.
 *
 * @param publicKey as the authenticator wrote it, in {@code keyEncoding}
 * @param counter the last signature counter accepted, from 0 to 2^32 - 1
 * @param protection above software only if an attestation that the metadata trusts proved it
 */
public record Registration(
    KeyName key,
    SignatureAlgorithm algorithm,
    KeyEncoding keyEncoding,
    Bytes publicKey,
    long counter,
    int authenticatorVersion,
    AttestationType attestationType,
    Protection protection) {

  /** This registration after an accepted authentication. */
  public Registration withCounter(long asserted) {
    return new Registration(
        key,
        algorithm,
        keyEncoding,
        publicKey,
        asserted,
        authenticatorVersion,
        attestationType,
        protection);
  }
}
