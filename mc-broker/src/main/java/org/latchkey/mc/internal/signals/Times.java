package org.latchkey.mc.internal.signals;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.latchkey.mc.Change;

/** Reads the ways in which operators write a time. */
final class Times {
  private static final ZoneOffset EASTMOST = ZoneOffset.ofHours(14);
  private static final ZoneOffset WESTMOST = ZoneOffset.ofHours(-12);

  private Times() {}

  /** A day, or a time without a zone, stands for all the moments that it can mean on earth. */
  static Change read(String text) {
    try {
      String upper = text.toUpperCase(Locale.ROOT);
      if (!upper.contains("T")) {
        LocalDateTime midnight = LocalDate.parse(upper).atStartOfDay();
        return anywhere(midnight, midnight.plusDays(1));
      }
      var time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              upper, OffsetDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? anywhere(local, local)
          : Change.at(Instant.from(time));
    } catch (DateTimeException e) {
      return Change.UNKNOWN;
    }
  }

  private static Change anywhere(LocalDateTime from, LocalDateTime to) {
    return new Change(from.toInstant(EASTMOST), to.toInstant(WESTMOST));
  }
}
