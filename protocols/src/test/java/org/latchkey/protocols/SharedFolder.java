package org.latchkey.protocols;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds other people's vectors and data sets, which are not part of the project. */
public final class SharedFolder {
  private SharedFolder() {}

  /** A path in that folder. Where it is absent the test is skipped, or fails if CI is true. */
  public static Path resolve(String relative) {
    Path path =
        Path.of(System.getProperty("latchkey.shared", "../../shared"))
            .resolve(relative)
            .normalize();
    if (!Files.exists(path)) {
      String reason = path + " is absent; -Dlatchkey.shared names the folder of test vectors";
      if (Boolean.parseBoolean(System.getenv("CI"))) {
        throw new AssertionError(reason);
      }
      Assumptions.abort(reason);
    }
    return path;
  }
}
