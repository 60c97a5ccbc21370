package org.latchkey.tests.bench.browser;

import java.util.List;
import java.util.OptionalInt;

/**
 * One kind of showing, as the shipped templates ask for it. Their credential is revocable, so each
 * Idemix showing also proves that it is not revoked.
 *
 * @param stack as the web wallet names it
 * @param pin whether the wallet is opened by a PIN, and not by the screen lock
 * @param targetMillis the most that is aimed at when throttled
 */
public record Showing(
    String name, String scope, String stack, boolean pin, OptionalInt targetMillis) {
  /** Those with a PIN come last, since the wallet's lock is changed once. */
  public static final List<Showing> ALL =
      List.of(
          new Showing("idemix", "nationality", "idemix", false, OptionalInt.of(1000)),
          new Showing("idemix-age", "age_over_18", "idemix", false, OptionalInt.of(3000)),
          new Showing("u-prove", "nationality", "u-prove", false, OptionalInt.of(1000)),
          new Showing("idemix-pin", "nationality", "idemix", true, OptionalInt.empty()));
}
