package org.latchkey.protocols.passport;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the two-digit years of a machine-readable zone their century. */
final class Dates {
  private static final Pattern BIRTH = Pattern.compile("(\\d\\d|<<)(\\d\\d|<<)(\\d\\d|<<)");

  private Dates() {}

  /** No document with a chip expired before 2000. */
  static LocalDate expiry(String field) throws CheckFailed {
    return day("20" + field).orElseThrow(() -> Mrz.malformed("has an impossible expiry date"));
  }

  /** From YYYYMMDD. */
  static Optional<LocalDate> day(String digits) {
    try {
      return digits.matches("\\d{8}")
          ? Optional.of(LocalDate.parse(digits, DateTimeFormatter.BASIC_ISO_DATE))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * In ISO 8601, as far as it is known. Without a full date that agrees, it is the latest that is
   * not in the future. That takes someone over 100 for a child, the safe side of an age limit.
   */
  static Optional<String> birth(String field, Optional<LocalDate> full, Instant now)
      throws CheckFailed {
    Matcher parts = BIRTH.matcher(field);
    if (!parts.matches()) {
      throw impossibleBirth();
    }
    if (parts.group(1).equals("<<")) {
      return Optional.empty();
    }
    String known = parts.group(1);
    for (int part = 2; part <= 3 && !parts.group(part).matches("<<|00"); part++) {
      known += "-" + parts.group(part);
    }
    String earliest = (known.replace("-", "") + "0101").substring(0, 6);
    LocalDate recent = day("20" + earliest).orElseThrow(Dates::impossibleBirth);
    String inFull = full.map(LocalDate::toString).orElse("");
    if (inFull.matches("(19|20)" + known + ".*")) {
      return Optional.of(inFull.substring(0, 2) + known);
    }
    return Optional.of((start(recent).isAfter(now) ? "19" : "20") + known);
  }

  static Instant start(LocalDate day) {
    return day.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  private static CheckFailed impossibleBirth() {
    return Mrz.malformed("has an impossible birth date");
  }
}
