package org.latchkey.protocols.idemix;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * What one wallet secret is called at one service, or at one issuer, where it is the account's pin.
 * Nobody can link two of a holder's pseudonyms.
 *
 * @param id 43 characters of base64url: the SHA-256 of the group element
 */
public record Pseudonym(String id) {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{43}");

  public Pseudonym {
    if (!ID.matcher(id).matches()) {
      throw new IllegalArgumentException("A pseudonym is 43 characters of base64url");
    }
  }

  static Pseudonym of(BigInteger element) {
    return new Pseudonym(Numbers.bytes(element).sha256().toBase64Url());
  }

  static Pseudonym read(Json json) throws FormatException {
    String id = json.string();
    return Wire.checked(json, () -> new Pseudonym(id));
  }

  @Override
  public String toString() {
    return "Pseudonym";
  }
}
