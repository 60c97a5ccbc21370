package org.latchkey.baa.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.latchkey.protocols.behaviour.BadRecord;
import org.latchkey.protocols.behaviour.Population;
import org.latchkey.protocols.behaviour.Records;
import org.latchkey.protocols.behaviour.Trait;
import org.latchkey.protocols.behaviour.Verdict;

class AssessorTest {
  private static final Policy POLICY = Policy.from(Map.of());
  private static final int OWNER = 1;
  private static final int THIEF = 2;

  private final Random noise = new Random(1);
  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private String device = "phone";
  private Dossier dossier;
  private Assessor.LockOut lockOut;

  @BeforeEach
  void foundTheProfileADayAgo() throws BadRecord {
    dossier = assessor().found(Dossier.EMPTY, Records.parse(typings(OWNER, 30))).dossier();
    assertThat(assessor().recall(dossier).verdict()).isEqualTo(Verdict.INSUFFICIENT);
    now = now.plus(Duration.ofDays(1));
  }

  @Test
  void matchAnswersForItsOwnDeviceUntilItAges() throws BadRecord {
    assertThat(send(typings(OWNER, 10))).isEqualTo(Verdict.MATCH);
    now = now.plusSeconds(299);

    assertThat(assessor().recall(dossier).verdict()).isEqualTo(Verdict.MATCH);
    assertThat(new Assessor(POLICY, "tablet", now).recall(dossier).verdict())
        .isEqualTo(Verdict.INSUFFICIENT);
    now = now.plusSeconds(1);
    assertThat(assessor().recall(dossier).verdict()).isEqualTo(Verdict.INSUFFICIENT);
  }

  @Test
  void mismatchEndsAMatchAtOnce() throws BadRecord {
    send(typings(OWNER, 10));

    assertThat(send(typings(THIEF, 5))).isEqualTo(Verdict.MISMATCH);

    assertThat(assessor().recall(dossier).verdict()).isEqualTo(Verdict.INSUFFICIENT);
    assertThat(assessor().mayErase(dossier)).isFalse();
  }

  @Test
  void thirdMismatchLocksOutHoweverLongTheThiefWaits() throws BadRecord {
    for (int strike = 1; strike <= 3; strike++) {
      send(typings(THIEF, 5));
      assertThat(lockOut)
          .isEqualTo(strike == 3 ? Assessor.LockOut.THIS_DEVICE : Assessor.LockOut.NONE);
      send(typings(THIEF, 1));
      now = now.plus(Duration.ofDays(30));
    }
  }

  @Test
  void thiefWhoSpendsANewDeviceOnEachTryLosesThemAllAtTheSixth() throws BadRecord {
    List<String> lockOuts = new ArrayList<>();
    for (int attempt = 0; attempt < 6; attempt++) {
      device = "copy " + attempt;
      send(typings(THIEF, 5));
      dossier = dossier.with(device, null);
      lockOuts.add(lockOut.name());
    }

    assertThat(lockOuts)
        .containsExactly(
            "NONE", "NONE", "THIS_DEVICE", "THIS_DEVICE", "THIS_DEVICE", "EVERY_DEVICE");
  }

  @Test
  void ownersMatchOnAnotherDeviceClearsNoneOfTheStolenOnesStrikes() throws BadRecord {
    send(typings(THIEF, 20));
    device = "tablet";
    send(typings(OWNER, 10));

    device = "phone";
    send(typings(THIEF, 5));

    assertThat(lockOut).isEqualTo(Assessor.LockOut.THIS_DEVICE);
  }

  @Test
  void matchSoonAfterAMismatchNeitherErasesNorAddsATrait() throws BadRecord {
    send(typings(THIEF, 5));
    send(typings(OWNER, 10));
    assertThat(send(typings(OWNER, 10) + swipes(OWNER))).isEqualTo(Verdict.MATCH);
    assertThat(assessor().mayErase(dossier)).isFalse();
    assertThat(dossier.profiles().kept(Trait.SWIPE)).isZero();

    now = now.plus(Duration.ofHours(72));
    send(typings(OWNER, 10));

    assertThat(assessor().mayErase(dossier)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"19, 1", "29, 2", "30, 3", "100, 3"})
  void longMismatchCountsAsSeveral(int typings, int strikes) throws BadRecord {
    send(typings(THIEF, typings));

    assertThat(dossier.strikes("phone")).isEqualTo(strikes);
  }

  @Test
  void profileLearnsFromAMatchUnlessMismatchesCameBeforeIt() throws BadRecord {
    send(typings(THIEF, 10));
    assertThat(send(typings(OWNER, 10))).isEqualTo(Verdict.MATCH);
    assertThat(dossier.profiles().kept(Trait.KEYSTROKES)).isEqualTo(30);
    assertThat(dossier.strikes("phone")).isZero();

    send(typings(OWNER, 10));

    assertThat(dossier.profiles().kept(Trait.KEYSTROKES)).isGreaterThan(30);
  }

  @Test
  void furtherTraitIsTakenOnlyFromADeviceThatHasJustMatched() throws BadRecord {
    send(swipes(OWNER));
    send(typings(THIEF, 5) + swipes(THIEF));
    assertThat(dossier.profiles().kept(Trait.SWIPE)).isZero();

    now = now.plus(Duration.ofHours(72));
    send(typings(OWNER, 10));
    send(swipes(OWNER));

    assertThat(dossier.profiles().missing(Trait.SWIPE)).isZero();
  }

  @Test
  void swipesAloneNeitherPassNorLockOut() throws BadRecord {
    send(typings(OWNER, 10) + swipes(OWNER));
    now = now.plus(Duration.ofHours(1));

    for (int person : new int[] {OWNER, THIEF, THIEF, THIEF}) {
      assertThat(send(swipes(person))).isEqualTo(Verdict.INSUFFICIENT);
    }

    assertThat(dossier.strikes("phone")).isZero();
    assertThat(assessor().recall(dossier).verdict()).isEqualTo(Verdict.INSUFFICIENT);
  }

  @Test
  void recordsThatTaughtNothingCannotBeSentAgainEither() throws BadRecord {
    String two = typings(OWNER, 2);
    assertThat(send(two)).isEqualTo(Verdict.INSUFFICIENT);

    assertThatThrownBy(() -> send(two + typings(OWNER, 5))).isInstanceOf(BadRecord.class);
  }

  private Assessor assessor() {
    return new Assessor(POLICY, device, now);
  }

  private Verdict send(String records) throws BadRecord {
    Assessor.Assessment result =
        assessor().judge(dossier, Records.parse(records), Population.none());
    dossier = result.dossier();
    lockOut = assessor().lockOutAfter(result);
    return result.verdict();
  }

  private String typings(int person, int count) {
    StringBuilder lines = new StringBuilder();
    for (int typing = 0; typing < count; typing++) {
      Random habit = new Random(person * 7919L);
      List<String> keys = new ArrayList<>();
      for (double down = 0; keys.size() < 11; down += vary(habit.nextInt(80, 420))) {
        keys.add("[" + down + "," + (down + vary(habit.nextInt(50, 160))) + "]");
      }
      lines.append("{\"trait\":\"keystrokes\",\"keys\":").append(keys).append("}\n");
    }
    return lines.toString();
  }

  private String swipes(int person) {
    return Stream.generate(
            () ->
                "{\"trait\":\"swipe\",\"features\":{\"duration\":%s,\"length\":%s,\"bend\":%s}}\n"
                    .formatted(vary(200 * person), vary(400 * person), vary(9 * person)))
        .limit(30)
        .collect(Collectors.joining());
  }

  private double vary(int usual) {
    return usual * Math.exp(0.15 * noise.nextGaussian());
  }
}
