package org.latchkey.tests.bench.behaviour;

import java.util.OptionalDouble;

/**
 * One row of the results.
 *
 * @param batch how many consecutive records make one attempt
 * @param genuine the name of the probes that people try on their own account
 * @param impostor the name of those that they try on other people's
 * @param samePhone whether only people who used the user's phone are impostors
 * @param baseline the equal error rate of plain kernel ridge, or of nearest neighbours where there
 *     is no population, in percent
 */
public record Protocol(
    String name,
    int batch,
    String genuine,
    String impostor,
    boolean samePhone,
    OptionalDouble baseline,
    OptionalDouble target) {
  static Protocol of(String name, int batch, String probes) {
    return new Protocol(
        name, batch, probes, probes, false, OptionalDouble.empty(), OptionalDouble.empty());
  }

  Protocol against(String probes) {
    return new Protocol(name, batch, genuine, probes, samePhone, baseline, target);
  }

  Protocol onSamePhone() {
    return new Protocol(name, batch, genuine, impostor, true, baseline, target);
  }

  Protocol baseline(double percent) {
    return new Protocol(
        name, batch, genuine, impostor, samePhone, OptionalDouble.of(percent), target);
  }

  Protocol target(double percent) {
    return new Protocol(
        name, batch, genuine, impostor, samePhone, baseline, OptionalDouble.of(percent));
  }
}
