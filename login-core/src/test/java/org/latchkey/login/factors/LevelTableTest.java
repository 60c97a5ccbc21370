package org.latchkey.login.factors;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelTableTest {
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");
  private static final LevelTable DEFAULTS = LevelSettings.parse(Map.of());
  private static final LevelTable WITH_SIM =
      LevelSettings.parse(Map.of("rows", "aal2: device\naal3: hardware-device + sim"));

  private static List<Held> fresh(String names) {
    return Stream.of(names.split(" ")).map(name -> new Held(name, List.of(), 3)).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "behaviour, 0",
    "anonymous-credential, 0",
    "password, 1",
    "password behaviour, 1",
    "sim, 1",
    "security-key, 1",
    "sim security-key one-time-code, 1",
    "provider-aal1 sim, 1",
    "sim-pin, 2",
    "password sim, 2",
    "password one-time-code, 2",
    "password security-key, 2",
    "passkey, 2",
    "device behaviour, 2",
    "hardware-device, 2",
    "hardware-device sim-pin behaviour, 2",
    "provider-aal3, 2"
  })
  void defaultsGive(String factors, int level) {
    assertThat(DEFAULTS.levelOf(fresh(factors))).isEqualTo(level);
  }

  @ParameterizedTest
  @CsvSource({
    "hardware-device sim, 3",
    "hardware-device sim-pin, 3",
    "hardware-device, 2",
    "device sim, 2"
  })
  void topLevelNeedsItsWholeRow(String factors, int level) {
    assertThat(WITH_SIM.levelOf(fresh(factors))).isEqualTo(level);
  }

  @ParameterizedTest
  @CsvSource({"PT12H, 3", "PT12H1S, 2", "PT24H, 2", "PT24H1S, 1", "P30D, 1", "P30DT1S, 0"})
  void proofAges(Duration age, int level) {
    assertThat(DEFAULTS.freshFor(NOON, NOON.plus(age))).isEqualTo(level);
  }

  @Test
  void rowIsAsOldAsItsOldestFactor() {
    var held = List.of(new Held("password", List.of(), 1), new Held("sim", List.of(), 3));

    assertThat(DEFAULTS.levelOf(held)).isEqualTo(1);
    assertThat(DEFAULTS.missing(held, Set.of("password", "sim"), 2)).containsExactly("password");
  }

  @Test
  void agedFactorStillEarnsTheLevelBelow() {
    assertThat(DEFAULTS.levelOf(List.of(new Held("device", List.of(), 1)))).isEqualTo(1);
  }

  @Test
  void onlyWhatCompletesARowIsMissing() {
    Set<String> provable = Set.of("password", "one-time-code");

    assertThat(DEFAULTS.missing(fresh("password"), provable, 2)).containsExactly("one-time-code");
    assertThat(DEFAULTS.missing(fresh("password"), provable, 1)).isEmpty();
    assertThat(DEFAULTS.missing(fresh("kerberos"), Set.of("password"), 2)).isEmpty();
    assertThat(WITH_SIM.missing(fresh("device"), Set.of("device", "sim"), 3)).isEmpty();
    assertThat(WITH_SIM.missing(fresh("hardware-device"), Set.of("hardware-device", "sim"), 9))
        .containsExactly("sim");
  }

  @Test
  void visitsKeepALevelAndAnAbsenceEndsItForGood() {
    Activity busy = Activity.NONE;
    for (int minutes = 10; minutes <= 90; minutes += 10) {
      busy = busy.visit(DEFAULTS, NOON.plus(Duration.ofMinutes(minutes)));
    }
    Instant back = NOON.plus(Duration.ofMinutes(90 + 16));
    Activity away = busy.visit(DEFAULTS, back);

    assertThat(busy.freshFor(NOON)).isEqualTo(3);
    assertThat(away.freshFor(NOON)).isEqualTo(2);
    assertThat(away.visit(DEFAULTS, back.plusSeconds(1)).freshFor(NOON)).isEqualTo(2);
    assertThat(away.freshFor(back)).isEqualTo(3);
    assertThat(away.visit(DEFAULTS, back.plus(Duration.ofMinutes(61))).freshFor(back)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "aal3, gold, 3",
    "aal2, gold, 2",
    "aal3, aal2, 2",
    "aal3, aal3, 1",
    "aal3, '', 1",
    "typo, gold, 1"
  })
  void providerIsBelievedUpToItsLimit(String limit, String acr, int level) {
    assertThat(ProviderLevelMapper.levelOf(Map.of("limit", limit, "aal3", " gold platinum"), acr))
        .isEqualTo(level);
  }
}
