package org.latchkey.mc;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/**
 * When something last changed, as far as the operator tells: not before {@code earliest} and not
 * after {@code latest}. Operators give a moment, a day, "not in the last ten days", or nothing.
 */
public record Change(Instant earliest, Instant latest) {
  public static final Change UNKNOWN = new Change(Instant.MIN, Instant.MAX);

  public Change {
    if (earliest.isAfter(latest)) {
      throw new IllegalArgumentException("A span cannot end before it begins");
    }
  }

  public static Change at(Instant moment) {
    return new Change(moment, moment);
  }

  /** The answer to "did it change in this period before now?". */
  public static Change inTheLast(Duration period, boolean changed, Instant now) {
    Instant start = now.minus(period);
    return changed ? new Change(start, now) : new Change(Instant.MIN, start);
  }

  public boolean isExact() {
    return earliest.equals(latest);
  }

  /** Did it change at this moment or later? The end of a span without a change is not in it. */
  public Answer since(Instant moment) {
    if (!earliest.isBefore(moment)) {
      return Answer.YES;
    }
    return latest.isAfter(moment) ? Answer.UNKNOWN : Answer.NO;
  }

  /** What two sources say together. If they contradict each other, the later change counts. */
  public Change and(Change other) {
    Instant from = Collections.max(List.of(earliest, other.earliest));
    Instant to = Collections.min(List.of(latest, other.latest));
    if (from.isAfter(to)) {
      return latest.isAfter(other.latest) ? this : other;
    }
    return new Change(from, to);
  }
}
