package org.latchkey.wallet;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.interfaces.ECPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.uaf.SignatureAlgorithm;
import org.latchkey.protocols.uaf.SoftwareKeys;

/** Software keys. A handle is the private key itself, so that it is sealed with the wallet. */
final class StoredKeys implements DeviceKeys {
  private static final String PREFIX = "pkcs8:";
  private static final SignatureAlgorithm P256 = SignatureAlgorithm.SECP256R1_ECDSA_SHA256_DER;

  @Override
  public NewKey generate() {
    KeyPair pair = SoftwareKeys.generate(P256);
    String handle = PREFIX + Bytes.copyOf(pair.getPrivate().getEncoded()).toBase64Url();
    return new NewKey(handle, (ECPublicKey) pair.getPublic());
  }

  @Override
  public byte[] sign(String handle, byte[] message) throws GeneralSecurityException {
    return SoftwareKeys.signer(P256, privateKey(handle)).sign(message);
  }

  @Override
  public void delete(String handle) {
    // The key went with its handle.
  }

  private static PrivateKey privateKey(String handle) throws GeneralSecurityException {
    if (!handle.startsWith(PREFIX)) {
      throw new InvalidKeyException("the key belongs to another key store");
    }
    try {
      byte[] encoded = Bytes.fromBase64Url(handle.substring(PREFIX.length())).toArray();
      return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(encoded));
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException("the key is not base64url", e);
    }
  }
}
