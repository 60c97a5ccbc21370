package org.latchkey.protocols.uaf;

import org.latchkey.protocols.Bytes;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Names a registered key: its authenticator's model, and the KeyID that the authenticator chose.
 */
public record KeyName(Aaid aaid, Bytes keyId) {
  static final int MIN_KEY_ID = 32;
  static final int MAX_KEY_ID = 2048;

  /**
   * @throws IllegalArgumentException unless the KeyID has 32 to 2048 bytes
   */
  public KeyName {
    if (keyId.length() < MIN_KEY_ID || keyId.length() > MAX_KEY_ID) {
      throw new IllegalArgumentException("A KeyID has 32 to 2048 bytes");
    }
  }

  /**
   * From the two strings on the wire.
   *
   * @throws IllegalArgumentException if either is malformed
   */
  public static KeyName of(String aaid, String keyIdBase64Url) {
    return new KeyName(new Aaid(aaid), Bytes.fromBase64Url(keyIdBase64Url));
  }

  static Bytes readKeyId(Json json) throws FormatException {
    return json.base64Url(MIN_KEY_ID, MAX_KEY_ID);
  }

  @Override
  public String toString() {
    return aaid + ":" + keyId.toBase64Url();
  }
}
