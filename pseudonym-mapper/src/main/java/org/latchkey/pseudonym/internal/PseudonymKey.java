package org.latchkey.pseudonym.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.ModelException;
import org.keycloak.provider.Provider;

/**
 * A realm's secret, and the subjects that follow from it. Services file their accounts under these
 * subjects, so nothing about version 1 may ever change. Nor may the name of this class, which
 * Keycloak stores as the type of the key's component.
 */
public final class PseudonymKey implements Provider {
  private static final String VERSION_ENTRY = "version";
  private static final String SECRET_ENTRY = "secret";
  private static final String VERSION = "1";
  private static final String DOMAIN = "latchkey-pseudonym-v1";
  private static final String ALGORITHM = "HmacSHA256";
  private static final int SECRET_BYTES = 32;
  private static final Pattern SECRET = Pattern.compile("\\p{XDigit}{" + 2 * SECRET_BYTES + "}");
  private static final HexFormat HEX = HexFormat.of();

  private final SecretKeySpec secret;

  private PseudonymKey(byte[] secret) {
    this.secret = new SecretKeySpec(secret, ALGORITHM);
  }

  static void generateInto(ComponentModel component) {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    component.put(VERSION_ENTRY, VERSION);
    component.put(SECRET_ENTRY, HEX.formatHex(secret));
  }

  /**
   * Reads a stored key.
   *
   * @throws ModelException if it is damaged or of an unknown version
   */
  static PseudonymKey readFrom(ComponentModel component) {
    if (!VERSION.equals(component.get(VERSION_ENTRY))) {
      throw new ModelException(
          "The pseudonym key is not of version 1, the only one that this Latchkey can read");
    }
    String secret = component.get(SECRET_ENTRY);
    if (secret == null || !SECRET.matcher(secret).matches()) {
      throw new ModelException(
          "The pseudonym key is damaged: its secret must be 64 hexadecimal digits");
    }
    return new PseudonymKey(HEX.parseHex(secret));
  }

  /** The subject is hexadecimal, since some services compare identifiers without regard to case. */
  String subject(Service service, String userId) {
    Mac mac = newMac();
    for (String field : List.of(DOMAIN, service.kind(), service.name(), userId)) {
      byte[] bytes = field.getBytes(UTF_8);
      mac.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      mac.update(bytes);
    }
    return HEX.formatHex(mac.doFinal());
  }

  private Mac newMac() {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(secret);
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime cannot compute " + ALGORITHM, e);
    }
  }

  @Override
  public void close() {}
}
