package org.latchkey.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BehaviourErrorsTest {
  @Test
  void absentDataIsSkippedWithTheReason(@TempDir Path empty) throws IOException {
    assertThat(new BehaviourErrors(empty, 1).run().text().lines())
        .hasSize(3)
        .allMatch(line -> line.startsWith("Skipped") && line.contains(empty.toString()));
  }
}
