package org.latchkey.tests.harness;

import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** A program that some tests need. Its absence skips them, except in CI, where it fails them. */
public final class Prerequisite {
  private Prerequisite() {}

  public static void require(boolean installed, String program, String debianPackages) {
    requireBy(installed, program, "sudo apt-get install " + debianPackages);
  }

  public static void requireBy(boolean installed, String program, String installCommand) {
    if (installed) {
      return;
    }
    String reason = program + " is missing. Install it: " + installCommand;
    if ("true".equals(System.getenv("CI"))) {
      Assertions.fail(reason);
    }
    // Maven counts skipped tests, but does not print why.
    System.err.println("Skipped: " + reason);
    Assumptions.abort(reason);
  }
}
