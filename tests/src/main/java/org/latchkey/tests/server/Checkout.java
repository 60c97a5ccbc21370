package org.latchkey.tests.server;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where things are in the project's checkout, which the property {@code latchkey.root} names. */
public final class Checkout {
  private Checkout() {}

  /** A file of the checkout that must be there. */
  public static Path file(String path) {
    Path file = root().resolve(path);
    if (!Files.exists(file)) {
      throw new IllegalStateException(
          file + " is missing. Run `mvn -DskipTests package` in the checkout.");
    }
    return file;
  }

  /** A place for output, under {@code tests/target}. */
  public static Path output(String path) {
    return root().resolve("tests/target").resolve(path);
  }

  /** A place among other people's data sets, which are not in the checkout and may be absent. */
  public static Path shared(String path) {
    String folder = System.getenv().getOrDefault("LATCHKEY_SHARED", "../shared");
    return root().resolve(folder).resolve(path).normalize();
  }

  public static Path distribution() {
    return file("keycloak-dist/target/keycloak");
  }

  /** The providers that a test's server has beside the distribution's. */
  public static List<Path> testProviders() {
    return List.of(
        file("tests/target/latchkey-tests-providers.jar"),
        file("demo/operator/target/latchkey-sandbox-operator.jar"));
  }

  private static Path root() {
    return Path.of(System.getProperty("latchkey.root", "")).toAbsolutePath().normalize();
  }
}
