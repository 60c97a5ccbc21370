package org.latchkey.login.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class PairingsTest {
  private static final List<Pairings.Pair> PAIRS =
      List.of(
          new Pairings.Pair("their phone", "phone"),
          new Pairings.Pair("their tablet", "tablet"),
          new Pairings.Pair("their tablet", Pairings.NO_DEVICE));

  @Test
  void pairedDeviceLosesItsOwnSessionsAndNoOthers() {
    Predicate<Set<String>> ends = Pairings.sessionsOf("their phone", PAIRS);

    assertThat(ends)
        .accepts(Set.of("phone"), Set.of("tablet", "phone"))
        .rejects(Set.of("tablet"), Set.of("laptop"), Set.of());
  }

  @Test
  void logInWithoutADeviceEndsWithTheDeviceThatHasVouchedForOne() {
    assertThat(Pairings.sessionsOf("their tablet", PAIRS)).accepts(Set.of(), Set.of("tablet"));
  }

  @Test
  void afterARevocationOnlyADeviceThatGoesWithASoundOneMayChangeTheLink() {
    List<Pairings.Pair> after = new ArrayList<>(PAIRS);
    after.add(new Pairings.Pair("their phone", Pairings.REVOKED));
    Predicate<String> may = ours -> Pairings.mayChangeLink(ours, after);

    assertThat(Pairings.mayChangeLink("laptop", PAIRS)).isTrue();
    assertThat(may).accepts("tablet").rejects("phone", "laptop");
  }

  @Test
  void unknownDeviceCouldBeAnyThatIsNotKnownToBeAnother() {
    Predicate<Set<String>> ends = Pairings.sessionsOf("their laptop", PAIRS);

    assertThat(ends)
        .accepts(Set.of("laptop"), Set.of("phone", "laptop"), Set.of())
        .rejects(Set.of("phone"), Set.of("tablet"));
  }
}
