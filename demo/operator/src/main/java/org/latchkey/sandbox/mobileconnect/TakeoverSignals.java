package org.latchkey.sandbox.mobileconnect;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.latchkey.sandbox.network.Operator;
import org.latchkey.sandbox.network.Subscriber;
import org.latchkey.sandbox.network.Subscriber.Spelling;
import org.latchkey.sandbox.network.Subscriber.TimeFormat;

/** Account takeover protection's answer, in each of the shapes that operators give it. */
final class TakeoverSignals {
  /** What a boolean means by "changed": CAMARA's default period. */
  private static final Duration RECENT = Duration.ofDays(10);

  private TakeoverSignals() {}

  static Map<String, Object> of(Subscriber subscriber, Operator operator, Instant now) {
    boolean old = operator.isOld();
    boolean camel = subscriber.atpSpelling == null ? old : subscriber.atpSpelling == Spelling.CAMEL;
    TimeFormat format =
        Objects.requireNonNullElse(subscriber.atpTime, old ? TimeFormat.DATE : TimeFormat.SECONDS);
    Function<Boolean, Object> flag = value -> old ? value.toString() : value;

    Map<String, Object> signals = new LinkedHashMap<>();
    signals.put(
        camel ? "simChange" : "sim_change",
        format == TimeFormat.BOOLEAN
            ? flag.apply(subscriber.simChangedAt.isAfter(now.minus(RECENT)))
            : write(subscriber.simChangedAt, format));
    signals.put(
        camel ? "deviceChange" : "device_change", write(subscriber.deviceChangedAt, format));
    // The misspelling is the specification's.
    signals.put(
        camel ? "isUncontidionalCallDivertActive" : "is_unconditional_call_divert_active",
        flag.apply(subscriber.diverted));
    signals.put(
        camel ? "accountState" : "account_state", subscriber.active ? "active" : "inactive");
    if (!old) {
      signals.put(camel ? "isLostStolen" : "is_lost_stolen", subscriber.lostAt != null);
      if (subscriber.lostAt != null) {
        signals.put("lost_stolen_date", write(subscriber.lostAt, format));
      }
    }
    return signals;
  }

  private static String write(Instant time, TimeFormat format) {
    String pattern =
        switch (format) {
          case SECONDS -> "uuuu-MM-dd'T'HH:mm:ssX";
          case MINUTES -> "uuuu-MM-dd'T'HH:mmX";
          case LOCAL -> "uuuu-MM-dd'T'HH:mm:ss";
          case DATE, BOOLEAN -> "uuuu-MM-dd";
        };
    return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).withZone(ZoneOffset.UTC).format(time);
  }
}
