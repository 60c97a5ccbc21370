package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.idemix.HolderSecret;
import org.latchkey.protocols.uprove.DeviceKey;

/** What ties a person's credentials together, and from which their pseudonyms follow. */
record WalletSecret(Bytes bytes) {
  static final int LENGTH = 32;

  private static final String IDEMIX_SALT = "Latchkey Idemix holder secret 1";

  WalletSecret {
    if (bytes.length() != LENGTH) {
      throw new IllegalArgumentException("A wallet's secret has " + LENGTH + " bytes");
    }
  }

  static WalletSecret generate() {
    return new WalletSecret(Bytes.random(LENGTH));
  }

  static WalletSecret decode(String text) {
    return new WalletSecret(Bytes.fromBase64Url(text));
  }

  String encode() {
    return bytes.toBase64Url();
  }

  /** The same for every issuer, so that their credentials can be shown together. */
  HolderSecret idemix() {
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(bytes.toArray(), IDEMIX_SALT.getBytes(UTF_8), new byte[0]));
    byte[] derived = new byte[LENGTH];
    hkdf.generateBytes(derived, 0, LENGTH);
    return HolderSecret.from(Bytes.copyOf(derived));
  }

  DeviceKey uProve(Realm issuer) {
    return DeviceKey.derive(bytes, issuer.url());
  }

  @Override
  public String toString() {
    return "WalletSecret";
  }
}
