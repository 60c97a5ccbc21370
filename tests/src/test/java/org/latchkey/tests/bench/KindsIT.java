package org.latchkey.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.latchkey.tests.harness.FlowTest;
import org.latchkey.tests.story.Realm;

/** Keeps the benchmark's log-ins working as the pages change, without timing anything. */
class KindsIT extends FlowTest {
  List<String> kinds() {
    return Kind.ALL.stream().map(Kind::name).toList();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyCountedLogInEndsInTokens(String name) {
    var crowd = new Crowd(keycloak, Kind.ALL.get(kinds().indexOf(name)), 2);
    Realm own = closeAfterTest(crowd.realm());

    int counted = crowd.takeTurn() + crowd.takeTurn();

    assertThat(own.events("CODE_TO_TOKEN")).isNotEmpty().hasSize(counted);
  }
}
