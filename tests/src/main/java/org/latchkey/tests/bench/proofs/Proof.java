package org.latchkey.tests.bench.proofs;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A kind of proof to measure: one row of the report.
 *
 * @param benchmark a {@link SideBySide}, or else a JMH class with one benchmark method
 * @param form the value of its JMH parameter {@code form}
 * @param target the greatest ratio to the plain way that Latchkey aims at
 */
public record Proof(String name, Class<?> benchmark, Enum<?> form, OptionalDouble target) {
  public static final List<Proof> ALL =
      List.of(
          new Proof(
              "idemix",
              IdemixBenchmark.class,
              IdemixBenchmark.Form.DISCLOSURE,
              OptionalDouble.of(0.6)),
          new Proof(
              "idemix-range",
              IdemixExtrasBenchmark.class,
              IdemixExtrasBenchmark.Form.RANGE,
              OptionalDouble.empty()),
          new Proof(
              "idemix-revocation",
              IdemixExtrasBenchmark.class,
              IdemixExtrasBenchmark.Form.REVOCATION,
              OptionalDouble.empty()),
          new Proof(
              "idemix-pseudonym",
              IdemixExtrasBenchmark.class,
              IdemixExtrasBenchmark.Form.PSEUDONYM,
              OptionalDouble.empty()),
          new Proof(
              "u-prove",
              UProveBenchmark.class,
              UProveBenchmark.Form.DEVICE,
              OptionalDouble.of(0.3)),
          new Proof(
              "u-prove-bare",
              UProveBenchmark.class,
              UProveBenchmark.Form.BARE,
              OptionalDouble.of(0.3)),
          new Proof(
              "u-prove-pseudonym",
              UProveBenchmark.class,
              UProveBenchmark.Form.PSEUDONYM,
              OptionalDouble.empty()));
}
