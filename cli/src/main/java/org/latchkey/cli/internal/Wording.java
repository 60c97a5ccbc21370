package org.latchkey.cli.internal;

import java.time.Duration;

/** Values as people say them. */
public final class Wording {
  private Wording() {}

  /** In the largest unit of which there are at least two, rounded down. */
  public static String of(Duration time) {
    if (time.toDays() >= 2) {
      return time.toDays() + " days";
    }
    if (time.toHours() >= 2) {
      return time.toHours() + " hours";
    }
    if (time.toMinutes() >= 2) {
      return time.toMinutes() + " minutes";
    }
    return time.toSeconds() == 1 ? "1 second" : time.toSeconds() + " seconds";
  }
}
