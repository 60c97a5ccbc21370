package org.latchkey.sandbox.network;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.latchkey.login.handoff.Handles;

/** A line in the register. Tests set most of it freely; {@link Subscribers#save} keeps a change. */
public final class Subscriber {
  private static final int TEXTS_A_MINUTE = 3;
  private static final int TEXTS_KEPT = 10;

  /** How the simulated phone answers a log-in. */
  public enum Phone {
    TEXT,
    APPROVE,
    PIN,
    REFUSE,
    BUSY,
    SILENT
  }

  /** How account takeover protection names its signals. */
  public enum Spelling {
    SNAKE,
    CAMEL
  }

  /** How account takeover protection tells of a change. */
  public enum TimeFormat {
    SECONDS,
    MINUTES,
    LOCAL,
    DATE,
    BOOLEAN
  }

  /** A text message. */
  public record Text(Instant sentAt, String text) {}

  public final PhoneNumber number;

  /** Tells this holder of the number from an earlier one, and so decides the PCRs. */
  public String subscription = Handles.random();

  /** What the SIM shows to prove that it is in the device. Each SIM has its own. */
  public String operatorToken = Handles.random();

  /** Null where no operator of the sandbox serves the number. */
  public @Nullable Operator operator = Operator.MODERN;

  public Phone phone = Phone.TEXT;
  public String pin = Secrets.digits(4);
  public Instant simChangedAt;
  public Instant deviceChangedAt;
  public @Nullable Instant lostAt;
  public boolean diverted;
  public boolean active = true;
  public boolean withheld;
  public @Nullable Spelling atpSpelling;
  public @Nullable TimeFormat atpTime;

  /** The newest first. */
  public List<Text> inbox = List.of();

  @JsonCreator
  Subscriber(
      @JsonProperty("number") PhoneNumber number, @JsonProperty("simChangedAt") Instant since) {
    this.number = number;
    simChangedAt = since;
    deviceChangedAt = since;
  }

  /** A loss stays on record with the SIM that replaced the lost one. */
  public void replaceSim(Instant now, boolean lost) {
    operatorToken = Handles.random();
    simChangedAt = now;
    lostAt = lost ? now : null;
  }

  /** Delivers a text, unless the phone has had its share in the last minute. */
  public boolean receive(String text, Instant now) {
    // A test may have set the clock back, which leaves texts in the future.
    long recent =
        inbox.stream()
            .map(Text::sentAt)
            .filter(sentAt -> sentAt.isAfter(now.minusSeconds(60)) && !sentAt.isAfter(now))
            .count();
    if (recent >= TEXTS_A_MINUTE) {
      return false;
    }
    inbox =
        Stream.concat(Stream.of(new Text(now, text)), inbox.stream()).limit(TEXTS_KEPT).toList();
    return true;
  }
}
