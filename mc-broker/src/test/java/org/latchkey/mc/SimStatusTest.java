package org.latchkey.mc;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SimStatusTest {
  private static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");
  private static final Instant SETTLED_BY = daysAgo(3);

  @Test
  void oldSimPassesThoughNothingElseIsKnown() {
    assertThat(objectionTo(Change.at(daysAgo(4)))).isEmpty();
    assertThat(objectionTo(Change.inTheLast(Duration.ofDays(3), false, NOW))).isEmpty();
  }

  @Test
  void newSimDoesNot() {
    assertThat(objectionTo(Change.at(daysAgo(2)))).contains(Trouble.SIM_CHANGED);
    assertThat(objectionTo(Change.at(daysAgo(-1)))).contains(Trouble.SIM_CHANGED);
    assertThat(objectionTo(Change.inTheLast(Duration.ofDays(3), true, NOW)))
        .contains(Trouble.SIM_CHANGED);
  }

  @Test
  void answerAboutAnotherPeriodSettlesNothing() {
    assertThat(objectionTo(Change.UNKNOWN)).contains(Trouble.SIM_UNKNOWN);
    assertThat(objectionTo(Change.inTheLast(Duration.ofDays(1), false, NOW)))
        .contains(Trouble.SIM_UNKNOWN);
    assertThat(objectionTo(Change.inTheLast(Duration.ofDays(10), true, NOW)))
        .contains(Trouble.SIM_UNKNOWN);
  }

  @Test
  void lossBarsTheSimUnlessItCameAfterTheReport() {
    assertThat(lost(Change.UNKNOWN).objection(SETTLED_BY)).contains(Trouble.SIM_BARRED);
    assertThat(lost(Change.at(daysAgo(9))).objection(SETTLED_BY)).contains(Trouble.SIM_BARRED);
    assertThat(lost(Change.at(daysAgo(11))).objection(SETTLED_BY)).isEmpty();
  }

  @Test
  void lineOutOfServiceIsBarred() {
    Change old = Change.at(daysAgo(10));
    var status = new SimStatus(old, old, Answer.NO, Change.UNKNOWN, Answer.NO, Answer.NO);

    assertThat(status.objection(SETTLED_BY)).contains(Trouble.SIM_BARRED);
  }

  @Test
  void twoSourcesNarrowTheSpan() {
    Change year = Change.at(daysAgo(365));

    assertThat(Change.inTheLast(Duration.ofDays(120), false, NOW).and(year)).isEqualTo(year);
    assertThat(Change.UNKNOWN.and(year)).isEqualTo(year);
  }

  @Property(seed = "1", tries = 300)
  void secondSourceNeverHidesARecentChange(
      @ForAll @IntRange(max = 3) int recent,
      @ForAll @IntRange(max = 9) int from,
      @ForAll @IntRange(max = 9) int length) {
    Change swap = Change.at(daysAgo(recent));
    Change other = new Change(daysAgo(from + length), daysAgo(from));

    assertThat(swap.and(other)).isEqualTo(other.and(swap));
    assertThat(swap.and(other).since(SETTLED_BY)).isEqualTo(Answer.YES);
  }

  private static Optional<Trouble> objectionTo(Change sim) {
    return SimStatus.ofChanges(sim, Change.UNKNOWN).objection(SETTLED_BY);
  }

  private static SimStatus lost(Change report) {
    Change sim = Change.at(daysAgo(10));
    return new SimStatus(sim, sim, Answer.YES, report, Answer.UNKNOWN, Answer.UNKNOWN);
  }

  private static Instant daysAgo(int days) {
    return NOW.minus(Duration.ofDays(days));
  }
}
