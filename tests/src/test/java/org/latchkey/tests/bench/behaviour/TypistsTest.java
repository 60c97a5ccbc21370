package org.latchkey.tests.bench.behaviour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.latchkey.protocols.SharedFolder;

/** The engine on real typists. */
class TypistsTest {
  private final Typists typists;

  TypistsTest() throws IOException {
    typists = new Typists(Table.read(DataSet.Source.KEYSTROKES.in(SharedFolder.resolve("data"))));
  }

  @Test
  void publishedFigureIsReproduced() {
    assertThat(typists.scaledManhattan()).isCloseTo(9.62, within(0.005));
  }

  @Test
  void newInstallationKeepsNearTheFalseAcceptRate() {
    Study alone =
        typists.studies().stream()
            .filter(study -> study.name().equals("CMU 100, alone"))
            .findFirst()
            .orElseThrow();

    Result tenTypings = alone.run(3).get(1);

    assertThat(tenTypings.owners().match()).isGreaterThan(90);
    assertThat(tenTypings.impostors().match()).isLessThan(2.5);
    assertThat(tenTypings.impostors().mismatch()).isGreaterThan(95);
  }
}
