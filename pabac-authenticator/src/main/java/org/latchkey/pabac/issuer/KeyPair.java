package org.latchkey.pabac.issuer;

import java.time.Instant;
import org.latchkey.login.store.StoredJson;
import org.latchkey.protocols.idemix.CredentialType;
import org.latchkey.protocols.idemix.Issuer;
import org.latchkey.protocols.idemix.IssuerPrivateKey;
import org.latchkey.protocols.idemix.IssuerPublicKey;
import org.latchkey.protocols.uprove.IssuerKey;
import org.latchkey.protocols.uprove.IssuerParameters;
import org.latchkey.protocols.uprove.Schema;

/** An Idemix key with the layout that it signs, and the U-Prove key that goes with it. */
final class KeyPair {
  private static final int VERSION = 1;

  /** A pin depends on the issuer's URL, and an accumulator does not. */
  private static final String NO_URL = "https://issuer.invalid";

  private final CredentialType type;
  private final IssuerPrivateKey idemix;
  private final String keyProof;
  private final IssuerKey uProve;

  private record Stored(
      int version, String type, String publicKey, String key, String keyProof, String uProveKey) {}

  private KeyPair(CredentialType type, IssuerPrivateKey idemix, String keyProof, IssuerKey uProve) {
    this.type = type;
    this.idemix = idemix;
    this.keyProof = keyProof;
    this.uProve = uProve;
  }

  /** Takes seconds, so never call it in a request or a transaction. */
  static KeyPair generate(TypeConfig config, int counter, Instant expiry) {
    IssuerPrivateKey idemix =
        IssuerPrivateKey.generate(counter, expiry, config.idemix().attributes().size());
    return new KeyPair(
        config.idemix(), idemix, idemix.prove().toJson(), IssuerKey.generate(config.tokens()));
  }

  static KeyPair fromJson(String json) {
    Stored stored = StoredJson.read(json, Stored.class);
    if (stored.version != VERSION) {
      throw new IllegalStateException("An issuer's key was stored by a later release");
    }
    return Own.read(
        () ->
            new KeyPair(
                CredentialType.fromJson(stored.type),
                IssuerPrivateKey.fromXml(stored.key, IssuerPublicKey.fromXml(stored.publicKey)),
                stored.keyProof,
                IssuerKey.fromJson(stored.uProveKey)));
  }

  /** Holds both private keys. */
  String toJson() {
    return StoredJson.write(
        new Stored(
            VERSION,
            type.toJson(),
            publicKey().toXml(),
            idemix.toXml(),
            keyProof,
            uProve.toJson()));
  }

  CredentialType type() {
    return type;
  }

  IssuerPublicKey publicKey() {
    return idemix.publicKey();
  }

  /** The JSON of the proof that the Idemix key is well formed. */
  String keyProof() {
    return keyProof;
  }

  IssuerParameters parameters() {
    return uProve.parameters();
  }

  Schema schema() {
    return parameters().schema().orElseThrow();
  }

  String kid() {
    return parameters().keyId().toBase64Url();
  }

  Issuer idemixIssuer(String url) {
    return new Issuer(url, idemix);
  }

  Issuer revoker() {
    return idemixIssuer(NO_URL);
  }

  org.latchkey.protocols.uprove.Issuer tokenIssuer() {
    return new org.latchkey.protocols.uprove.Issuer(uProve);
  }
}
