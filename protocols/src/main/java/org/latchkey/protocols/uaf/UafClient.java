package org.latchkey.protocols.uaf;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import org.latchkey.protocols.Bytes;

/**
 * A UAF client and authenticator in one, around keys that the caller keeps. The caller checks the
 * request's appID, verifies the user, shows the transaction and stores the counter.
 */
public final class UafClient {
  /** A client of the model {@link Metadata#WALLET_AAID}, with surrogate attestation. */
  public UafClient(String facetId) {}

  /** This client as another model. */
  public UafClient withModel(Aaid aaid, SignatureAlgorithm algorithm, KeyEncoding keyEncoding) {
    throw new UnsupportedOperationException();
  }

  /** This client with full attestation, by a key of the model's algorithm; the leaf comes first. */
  public UafClient withFullAttestation(List<X509Certificate> chain, Signer attestationKey) {
    throw new UnsupportedOperationException();
  }

  public Aaid aaid() {
    throw new UnsupportedOperationException();
  }

  /** Whether the policy accepts this model, given the keys that it holds under the appID. */
  public boolean canRegister(RegistrationRequest request, Collection<Bytes> heldKeyIds) {
    throw new UnsupportedOperationException();
  }

  /** Whether the policy accepts this key, and any transaction has a text form. */
  public boolean canAuthenticate(AuthenticationRequest request, Bytes keyId) {
    throw new UnsupportedOperationException();
  }

  /** The response that registers a new key, whose counter starts at 0. */
  public String register(RegistrationRequest request, Bytes keyId, PublicKey publicKey, Signer key)
      throws GeneralSecurityException {
    throw new UnsupportedOperationException();
  }

  /** The response that authenticates, and confirms the request's text if it has one. */
  public String authenticate(AuthenticationRequest request, Bytes keyId, long counter, Signer key)
      throws GeneralSecurityException {
    throw new UnsupportedOperationException();
  }
}
