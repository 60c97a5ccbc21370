package org.latchkey.protocols.uaf;

import java.util.Locale;
import java.util.regex.Pattern;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.internal.Json;

/**
 * Names an authenticator model: four hexadecimal digits each for vendor and model, in upper case.
 */
public record Aaid(String value) {
  private static final Pattern FORM = Pattern.compile("\\p{XDigit}{4}#\\p{XDigit}{4}");

  /**
   * @throws IllegalArgumentException if the value is no AAID
   */
  public Aaid {
    if (!FORM.matcher(value).matches()) {
      throw new IllegalArgumentException("An AAID looks like 12AB#34CD");
    }
    value = value.toUpperCase(Locale.ROOT);
  }

  static Aaid read(Json json) throws FormatException {
    try {
      return new Aaid(json.string());
    } catch (IllegalArgumentException e) {
      throw json.error("must look like 12AB#34CD");
    }
  }

  String vendor() {
    return value.substring(0, 4);
  }

  @Override
  public String toString() {
    return value;
  }
}
