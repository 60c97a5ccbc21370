package org.latchkey.mc;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.text.PlainText;

/**
 * A number in international form. It prints masked, so that it cannot slip into a log.
 *
 * @param e164 a plus and up to fifteen digits, as CAMARA and the {@code phone_number} claim want it
 */
public record PhoneNumber(String e164) {
  static final int MOST_CHARACTERS = 64;

  private static final Pattern E164 = Pattern.compile("\\+[1-9][0-9]{4,14}");

  /** The library would dial letters as on a keypad, and so turn a typing error into a stranger. */
  private static final Pattern LETTER = Pattern.compile("\\p{L}");

  public PhoneNumber {
    if (!E164.matcher(e164).matches()) {
      throw new IllegalArgumentException("A number is a plus and five to fifteen digits");
    }
  }

  /**
   * Reads a number as people type and paste it.
   *
   * @param region the country, such as {@code DE}, of a number without a country code
   * @return empty if no such number can exist
   */
  public static Optional<PhoneNumber> parse(String typed, @Nullable String region) {
    if (typed.length() > MOST_CHARACTERS || LETTER.matcher(typed).find()) {
      return Optional.empty();
    }
    // Address books wrap a number in direction marks, and space it with all kinds of blanks.
    String plain = PlainText.line(typed, MOST_CHARACTERS);
    return dial(plain, region).or(() -> dial(plain.replaceFirst("^00", "+"), region));
  }

  private static Optional<PhoneNumber> dial(String text, @Nullable String region) {
    PhoneNumberUtil plan = PhoneNumberUtil.getInstance();
    try {
      var number = plan.parse(text, region);
      return Optional.of(plan.format(number, PhoneNumberFormat.E164))
          .filter(e164 -> plan.isValidNumber(number) && !number.hasExtension())
          .filter(E164.asMatchPredicate())
          .map(PhoneNumber::new);
    } catch (NumberParseException e) {
      return Optional.empty();
    }
  }

  public static boolean isRegion(String code) {
    return PhoneNumberUtil.getInstance().getSupportedRegions().contains(code);
  }

  /** Without the plus, as Mobile Connect wants it. */
  public String msisdn() {
    return e164.substring(1);
  }

  /** Enough for its owner to recognise it. */
  public String masked() {
    return "\u2022\u2022\u2022\u2022 " + e164.substring(e164.length() - 2);
  }

  @Override
  public String toString() {
    return masked();
  }
}
