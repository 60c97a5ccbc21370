package org.latchkey.protocols;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Finds other people's vectors and data sets, which are not part of the project. */
public final class SharedFolder {
  private SharedFolder() {}

  /** A path in that folder. Where it is absent the test is skipped, or fails if CI is true. */
  public static Path resolve(String relative) {
    // A relative setting starts from the checkout, and Maven runs tests in their module's folder.
    Path checkout = Path.of(System.getProperty("latchkey.root", ".."));
    String folder = System.getenv().getOrDefault("LATCHKEY_SHARED", "../shared");
    Path path = checkout.resolve(folder).resolve(relative).toAbsolutePath().normalize();
    if (!Files.exists(path)) {
      String reason = path + " is absent; LATCHKEY_SHARED names the folder of test vectors";
      if (Boolean.parseBoolean(System.getenv("CI"))) {
        throw new AssertionError(reason);
      }
      Assumptions.abort(reason);
    }
    return path;
  }
}
