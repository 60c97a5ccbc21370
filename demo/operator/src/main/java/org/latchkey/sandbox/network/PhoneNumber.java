package org.latchkey.sandbox.network;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.latchkey.sandbox.http.Refusal;

/** A number that libphonenumber holds to be valid. */
public final class PhoneNumber {
  private static final PhoneNumberUtil NUMBERS = PhoneNumberUtil.getInstance();
  private static final Pattern MSISDN = Pattern.compile("[1-9][0-9]{4,14}");

  private final String e164;

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  private PhoneNumber(String e164) {
    this.e164 = e164;
  }

  /** Reads a number as people write it. One without a country code is taken to be of the US. */
  public static Optional<PhoneNumber> typed(String text) {
    try {
      // Most countries dial 00 for abroad; the US does not. Copied numbers come with odd spaces.
      String plain = text.replaceAll("[\\p{Z}\\p{Cf}\\s]", "").replaceFirst("^00", "+");
      var number = NUMBERS.parse(plain, "US");
      return NUMBERS.isValidNumber(number)
          ? Optional.of(new PhoneNumber(NUMBERS.format(number, PhoneNumberFormat.E164)))
          : Optional.empty();
    } catch (NumberParseException e) {
      return Optional.empty();
    }
  }

  /** Reads Mobile Connect's form: digits alone. Empty if it is well-formed, yet nobody's. */
  public static Optional<PhoneNumber> ofMsisdn(String digits) throws Refusal {
    Refusal.require(
        MSISDN.matcher(digits).matches(), "An MSISDN is an international number without +.");
    return typed("+" + digits).filter(number -> number.msisdn().equals(digits));
  }

  /** Reads CAMARA's form, with its plus. Empty if it is well-formed, yet nobody's. */
  public static Optional<PhoneNumber> ofE164(String text) throws Refusal {
    Refusal.require(
        text.startsWith("+") && MSISDN.matcher(text.substring(1)).matches(),
        "A phone number is a + and 5 to 15 digits.");
    return ofMsisdn(text.substring(1));
  }

  @JsonValue
  public String e164() {
    return e164;
  }

  public String msisdn() {
    return e164.substring(1);
  }

  public String forPeople() {
    try {
      return NUMBERS.format(NUMBERS.parse(e164, null), PhoneNumberFormat.INTERNATIONAL);
    } catch (NumberParseException e) {
      throw new IllegalStateException("This number was parsed before", e);
    }
  }
}
