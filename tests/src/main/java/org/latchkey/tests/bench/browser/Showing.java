package org.latchkey.tests.bench.browser;

import java.util.List;
import java.util.OptionalInt;

/**
 * One kind of showing, as the shipped templates ask for it. Their credential is revocable, so each
 * Idemix showing also proves that it is not revoked.
 *
 * @param stack as the web wallet names it
 * @param targetMillis the most that is aimed at when throttled
 */
public record Showing(
    String name, String scope, String stack, Start start, OptionalInt targetMillis) {
  /** Those with a PIN come last, since the wallet's lock is changed once. */
  public static final List<Showing> ALL =
      List.of(
          new Showing("idemix", "nationality", "idemix", Start.USUAL, OptionalInt.of(1000)),
          new Showing("idemix-age", "age_over_18", "idemix", Start.USUAL, OptionalInt.of(3000)),
          new Showing("u-prove", "nationality", "u-prove", Start.USUAL, OptionalInt.of(1000)),
          new Showing("idemix-retry", "nationality", "idemix", Start.RETRY, OptionalInt.empty()),
          new Showing("idemix-pin", "nationality", "idemix", Start.PIN, OptionalInt.empty()));

  /** How the approval finds the wallet. */
  public enum Start {
    /** It has a screen lock, and the worker that asked the question still runs. */
    USUAL,
    /** That worker has ended, as it does with a failed attempt. */
    RETRY,
    /** It is opened by a PIN. */
    PIN
  }
}
