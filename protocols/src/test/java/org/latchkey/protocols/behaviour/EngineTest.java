package org.latchkey.protocols.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.protocols.behaviour.Judgement.Reason;

class EngineTest {
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

  private final Engine engine = new Engine(Settings.defaults());
  private final Person alice = new Person(1);
  private final Person bob = new Person(2);
  private Profiles profiles = Profiles.empty();
  private Population population = Population.none();

  @BeforeEach
  void aliceTypes() throws BadRecord {
    enrol(alice.typings(60));
  }

  private void enrol(String records) throws BadRecord {
    profiles = engine.enrol(profiles, Records.parse(records));
  }

  private void othersJoin(int count, Function<Person, String> records) throws BadRecord {
    List<Profiles> others = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      others.add(engine.enrol(Profiles.empty(), Records.parse(records.apply(new Person(10 + i)))));
    }
    population = Population.of(others);
  }

  private Judgement judge(String records) throws BadRecord {
    return engine.judge(profiles, Records.parse(records), population);
  }

  private void assertTellsApart(Function<Person, String> records) throws BadRecord {
    assertThat(judge(records.apply(alice)).verdict()).isEqualTo(Verdict.MATCH);
    assertThat(judge(records.apply(bob)).verdict()).isEqualTo(Verdict.MISMATCH);
  }

  private int learned(String records, Instant now) throws BadRecord {
    int before = profiles.kept(Trait.KEYSTROKES);
    profiles = engine.learn(profiles, judge(records), now);
    return profiles.kept(Trait.KEYSTROKES) - before;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 12})
  void typistsAreToldApart(int others) throws BadRecord {
    othersJoin(others, person -> person.typings(15));

    assertTellsApart(person -> person.typings(Engine.TYPINGS_TO_ASK));
    assertThat(judge(alice.typings(3)).decidedBy()).containsExactly(Trait.KEYSTROKES);
  }

  @Test
  void peopleWithAnotherPhraseAreNoPopulation() throws BadRecord {
    String records = alice.typings(5);
    double alone = judge(records).score();

    othersJoin(5, person -> person.typings(15, 9, 1));
    assertThat(judge(records).score()).isEqualTo(alone);
    othersJoin(5, person -> person.typings(15));
    assertThat(judge(records).score()).isNotEqualTo(alone);
  }

  @ParameterizedTest
  @CsvSource({"50, true", "50, false", "200, true"})
  void walkersAreToldApartOnAnotherSensor(int rate, boolean rotation) throws BadRecord {
    enrol(alice.walk(90, 50, true));
    othersJoin(4, person -> person.walk(30, 50, true));

    assertTellsApart(person -> person.walk(30, rate, rotation));
  }

  @Test
  void shortWalksAddUpAndAPhoneAtRestShowsNothing() throws BadRecord {
    enrol(alice.walk(60, 20, false));
    var atRest = new StringBuilder("{\"trait\":\"gait\",\"samples\":[[0,0,0,9.8]");
    for (int i = 1; i < 2000; i++) {
      atRest.append(",[").append(20 * i).append(",0,0,9.8").append(i % 7).append("]");
    }

    assertThat(judge(alice.walk(25, 20, false)).reason()).contains(Reason.TOO_FEW);
    assertThat(judge(alice.walk(27, 20, false) + alice.walk(4, 20, false)).decidedBy())
        .containsExactly(Trait.GAIT);
    assertThat(judge(atRest + "]}").reason()).contains(Reason.TOO_FEW);
  }

  @Test
  void readyMadeFeaturesServeAnyTrait() throws BadRecord {
    profiles = Profiles.empty();
    enrol(alice.features(Trait.KEYSTROKES, 40, 12));
    othersJoin(5, person -> person.features(Trait.KEYSTROKES, 15, 12));

    assertTellsApart(person -> person.features(Trait.KEYSTROKES, 5, 12));
    assertTellsApart(person -> person.features(Trait.KEYSTROKES, 5, 10));
    assertThatThrownBy(() -> judge(alice.features(Trait.KEYSTROKES, 5, 6)))
        .hasMessageContaining("lacks half");
  }

  @Test
  void tooLittleIsScoredButDecidesNothing() throws BadRecord {
    Judgement own = judge(alice.typings(2));
    Judgement other = judge(bob.typings(2));

    assertThat(List.of(own.reason(), other.reason())).containsOnly(Optional.of(Reason.TOO_FEW));
    assertThat(own.score()).isGreaterThan(other.score());
    assertThat(own.decidedBy()).isEmpty();
    assertThat(judge(alice.walk(31, 20, false)).reason()).contains(Reason.NO_PROFILE);
  }

  @Test
  void swipesCarryOverToALargerScreenAndNeverDecide() throws BadRecord {
    enrol(alice.swipes(40, 1));
    Judgement own = judge(alice.swipes(30, 2));
    Judgement other = judge(bob.swipes(30, 1));

    assertThat(List.of(own.reason(), other.reason())).containsOnly(Optional.of(Reason.WEAK_TRAIT));
    assertThat(own.score()).isGreaterThan(other.score() + 1);
  }

  @Test
  void swipesMoveTheScoreButNeitherPassNorFailAnyone() throws BadRecord {
    enrol(alice.swipes(40, 1));
    String own = alice.swipes(20, 1);
    String other = bob.swipes(20, 1);
    Set<Verdict> seen = EnumSet.noneOf(Verdict.class);

    for (int step = 0; step < 60; step++) {
      alice.practise(0.015);
      String typings = alice.typings(5);
      Judgement alone = judge(typings);
      seen.add(alone.verdict());
      assertThat(judge(typings + own).verdict()).isEqualTo(alone.verdict());
      assertThat(judge(typings + other).verdict()).isIn(alone.verdict(), Verdict.INSUFFICIENT);
      assertThat(judge(typings + other).score()).isLessThan(alone.score());
    }
    assertThat(seen).containsExactly(Verdict.values());
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 50, 33.333})
  void coarseTimerIsNeitherJudgedNorEnrolled(double tick) throws BadRecord {
    String coarse = alice.typings(10, Person.KEYS, tick);

    assertThat(judge(coarse).reason()).contains(Reason.COARSE_TIMER);
    enrol(coarse);
    assertThat(profiles.kept(Trait.KEYSTROKES)).isEqualTo(60);
  }

  @Test
  void sixtyHertzClockIsFineEnough() throws BadRecord {
    assertTellsApart(person -> person.typings(10, Person.KEYS, 16.667));
  }

  @Test
  void recordsMustFitTheProfile() {
    assertThatThrownBy(() -> enrol(alice.typings(1) + alice.typings(1, 9, 1)))
        .hasMessage(
            "The record on line 2 has the wrong number of keys: 9, where earlier typings have 11.");
    assertThatThrownBy(() -> judge(alice.features(Trait.KEYSTROKES, 3, 31)))
        .hasMessageContaining("ready-made features");
  }

  @Test
  void copiesOfEveryTraitAreRefused() throws BadRecord {
    for (String record : List.of(bob.typings(1), bob.swipes(1, 1), bob.walk(6, 50, true))) {
      assertThatThrownBy(() -> judge(record + record)).hasMessageContaining("line 2 is a copy");
      judge(record);
      profiles = engine.remember(profiles, Records.parse(record));
      assertThatThrownBy(() -> judge(record)).hasMessageContaining("copy of an earlier");
    }
    assertThat(profiles.kept(Trait.KEYSTROKES)).isEqualTo(60);
    assertThat(profiles.kept(Trait.SWIPE)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 10})
  void replayWithNoiseAndAnOffsetIsRefused(int noise) throws BadRecord {
    String captured = alice.typings(5);
    profiles = engine.remember(profiles, Records.parse(captured));
    var random = new Random(noise);
    String replay =
        Pattern.compile("\\d+")
            .matcher(captured)
            .replaceAll(
                time -> "" + (Long.parseLong(time.group()) + 500 + random.nextInt(noise + 1)));

    assertThatThrownBy(() -> judge(replay)).hasMessageContaining("copy");
  }

  @Test
  void learnsOnlyTheOwnersPartOfAMatch() throws BadRecord {
    assertThat(learned(bob.typings(5), NOW)).isZero();
    assertThat(learned(alice.typings(2), NOW)).isZero();
    String own = alice.typings(12);
    Profiles fromOwn = engine.learn(profiles, judge(own), NOW);

    assertThat(learned(own + bob.typings(3), NOW)).isPositive();
    assertThat(profiles.toBytes()).isEqualTo(fromOwn.toBytes());
  }

  @Test
  void learningIsCappedByTheDay() throws BadRecord {
    assertThat(learned(alice.typings(100), NOW)).isEqualTo(20);
    assertThat(learned(alice.typings(100), NOW.plusSeconds(60))).isZero();
    assertThat(learned(alice.typings(100), NOW.minus(Duration.ofDays(1)))).isZero();
    assertThat(learned(alice.typings(100), NOW.plus(Duration.ofDays(1)))).isEqualTo(20);
  }

  @Test
  void profileFollowsDrift() throws BadRecord {
    Profiles first = profiles;
    for (int day = 0; day < 90; day++) {
      alice.practise(0.01);
      learned(alice.typings(10), NOW.plus(Duration.ofDays(day)));
    }
    String practised = alice.typings(10);

    assertThat(judge(practised).verdict()).isEqualTo(Verdict.MATCH);
    profiles = first;
    assertThat(judge(practised).verdict()).isEqualTo(Verdict.MISMATCH);
  }

  @Test
  void settingMovesTheThreshold() throws BadRecord {
    String records = alice.typings(5);
    while (judge(records).score() > 2.9) {
      alice.practise(0.005);
      records = alice.typings(5);
    }
    Records borderline = Records.parse(records);

    assertThat(new Engine(new Settings(0.1)).judge(profiles, borderline, population).verdict())
        .isEqualTo(Verdict.MATCH);
    assertThat(new Engine(new Settings(0.001)).judge(profiles, borderline, population).verdict())
        .isNotEqualTo(Verdict.MATCH);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.0009, 0.11, Double.NaN})
  void rateOutOfRangeIsRefused(double rate) {
    assertThatIllegalArgumentException().isThrownBy(() -> new Settings(rate));
  }
}
