package org.latchkey.cli.inspect;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.latchkey.cli.internal.Failure;
import picocli.CommandLine.Option;

/** {@code --at}: the time as of which a command checks. */
final class TimeOption {
  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Such as 2027-01-31T12:00:00Z, or a date for its start in UTC. Default: now.")
  @Nullable String text;

  Instant time() {
    if (text == null) {
      return Instant.now();
    }
    try {
      return text.toUpperCase(Locale.ROOT).contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
    } catch (DateTimeParseException e) {
      throw Failure.wrongCall(
          "--at must be an ISO 8601 date, or a time with its zone, such as 2027-01-31T12:00:00Z.");
    }
  }
}
