package org.latchkey.pabac.issuer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.latchkey.pabac.issuer.TypeConfigTest.type;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.latchkey.login.http.Refused;
import org.latchkey.protocols.credentials.Catalogue;

class ScheduleTest {
  private static final Instant NOW = Instant.parse("2027-01-01T12:00:00Z");
  private static final long DAY = Duration.ofDays(1).toSeconds();

  /** From and until are seconds from now. */
  private static Term term(long from, long until, boolean outdated) throws Refused {
    long now = NOW.getEpochSecond();
    return new Term(
        0, "identity", "kid", type().layout(), now + from, now + until, 26, 7, outdated, 0);
  }

  private static Schedule of(Term... terms) {
    return new Schedule(List.of(terms));
  }

  @Test
  void firstKeyIsNeededAndSignsAtOnce() throws Refused {
    assertThat(of().needsKey(type(), NOW)).isTrue();
    assertThat(of().signer(NOW)).isEmpty();
    assertThat(of().handOver(NOW)).isBefore(NOW);
  }

  @Test
  void successorGivesNoticeButLeavesNoGap() throws Refused {
    assertThat(of(term(-DAY, DAY, false)).handOver(NOW)).isEqualTo(NOW.plusSeconds(300));
    assertThat(of(term(-DAY, 10, false)).handOver(NOW)).isEqualTo(NOW.plusSeconds(10));
  }

  @Test
  void oneKeySignsAtATime() throws Refused {
    Term old = term(-DAY, 300, false);
    Term coming = term(300, DAY, false);

    assertThat(of(old, coming).signer(NOW.plusSeconds(299))).contains(old);
    assertThat(of(old, coming).signer(NOW.plusSeconds(300))).contains(coming);
    assertThat(of(old, coming).signer(NOW.plusSeconds(DAY))).isEmpty();
  }

  @Test
  void nextKeySignsAtOnceIfNoOtherCan() throws Refused {
    Term retired = term(-2 * DAY, -DAY, true);
    Term next = term(100, 300, true);
    Term last = term(300, DAY, false);

    assertThat(of(retired, next, last).signer(NOW)).contains(next);
    assertThat(of(retired, term(300, 300, true), last).signer(NOW)).contains(last);
  }

  @Test
  void keyIsReplacedNearItsEndOnDemandAndAfterAChange() throws Refused {
    Term sound = term(0, 31 * DAY, false);

    assertThat(of(sound).needsKey(type(), NOW)).isFalse();
    assertThat(of(term(0, 29 * DAY, false)).needsKey(type(), NOW)).isTrue();
    assertThat(of(term(0, 31 * DAY, true)).needsKey(type(), NOW)).isTrue();
    assertThat(of(sound).needsKey(type(TypeConfig.DAYS, "1"), NOW)).isTrue();
    assertThat(of(term(-DAY, 0, true), sound).needsKey(type(), NOW)).isFalse();
  }

  @Test
  void furtherKeyWaitsUntilTheComingOneSigns() throws Refused {
    Schedule rotatedTwice = of(term(-DAY, 300, true), term(300, 365 * DAY, true));

    assertThat(rotatedTwice.isKeyDue(type(), NOW.plusSeconds(299))).isFalse();
    assertThat(rotatedTwice.isKeyDue(type(), NOW.plusSeconds(300))).isTrue();
    assertThat(of().isKeyDue(type(), NOW)).isTrue();
  }

  @Test
  void keyOutlastsAllThatItSigned() throws Refused {
    Term ending = term(-DAY, 0, false);

    assertThat(ending.tokensEnd()).isAfter(NOW.plus(Duration.ofDays(8)));
    assertThat(ending.end()).isAfter(NOW.plus(Duration.ofDays(26 * 7)));
  }

  @Test
  void catalogueNeverGetsMoreKeysThanItsReadersTake() throws Refused {
    var full = new Schedule(Collections.nCopies(Catalogue.MAX_KEYS, term(0, DAY, true)));

    assertThat(full.needsKey(type(), NOW)).isFalse();
    full.requireRoomFor(type());
    assertThatThrownBy(() -> full.requireRoomFor(type(TypeConfig.DAYS, "1")))
        .hasMessageContaining("Withdraw an old one");
  }
}
