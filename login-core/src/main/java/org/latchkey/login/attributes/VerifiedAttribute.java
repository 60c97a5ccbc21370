package org.latchkey.login.attributes;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.latchkey.login.http.Refused;
import org.latchkey.login.text.PlainText;

/** A statement about a user, named as an OIDC claim and in its one canonical spelling. */
public final class VerifiedAttribute {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");
  private static final int LONGEST_VALUE = 255;

  private final String name;
  private final String value;

  private VerifiedAttribute(String name, String value) {
    this.name = name;
    this.value = value;
  }

  public static VerifiedAttribute parse(String name, String typed) throws Refused {
    requireName(name);
    String value = typed.strip();
    if (value.isEmpty()
        || value.length() > LONGEST_VALUE
        || value.chars().anyMatch(Character::isISOControl)) {
      throw Refused.badRequest(
          name + " must be one line of 1 to " + LONGEST_VALUE + " characters.");
    }
    return new VerifiedAttribute(
        name,
        switch (name) {
          case "birthdate" -> date(value);
          case "nationality" -> country(value);
          case "email" -> value.toLowerCase(Locale.ROOT);
          default -> value;
        });
  }

  public static String requireName(String name) throws Refused {
    if (!NAME.matcher(name).matches()) {
      throw Refused.badRequest(
          "\""
              + PlainText.name(name)
              + "\" is no attribute name: use lower-case letters, digits and _, as in given_name.");
    }
    return name;
  }

  public String name() {
    return name;
  }

  public String value() {
    return value;
  }

  private static String date(String value) throws Refused {
    if (!DATE.matcher(value).matches()) {
      throw Refused.badRequest("birthdate must be written as year-month-day, like 1990-12-31.");
    }
    try {
      return LocalDate.parse(value).toString();
    } catch (DateTimeParseException e) {
      throw Refused.badRequest("birthdate " + value + " is not a day in the calendar.");
    }
  }

  private static String country(String value) throws Refused {
    String code = value.toUpperCase(Locale.ROOT);
    if (value.length() != 2
        || !Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code)) {
      throw Refused.badRequest("nationality must be a two-letter ISO 3166 code, like CY.");
    }
    return code;
  }
}
