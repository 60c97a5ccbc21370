package org.latchkey.protocols.behaviour;

import java.util.List;
import java.util.stream.Stream;

/** Other users of the installation, from whom the engine learns what sets one user apart. */
public final class Population {
  /** More users than this add time and little else. */
  public static final int MAX_USERS = 50;

  private static final Population NONE = new Population(List.of());

  private final List<Profiles> others;

  private Population(List<Profiles> others) {
    this.others = others;
  }

  /**
   * The user who is judged must not be among them. For each trait, the first {@link #MAX_USERS}
   * with a comparable profile count.
   */
  public static Population of(List<Profiles> others) {
    return new Population(List.copyOf(others));
  }

  public static Population none() {
    return NONE;
  }

  /** Each comparable member's samples, in the columns of that shape. */
  Stream<List<float[]>> samples(Shape shape) {
    return others.stream()
        .flatMap(other -> other.of(shape.trait()).stream())
        .filter(profile -> shape.takes(profile.shape()))
        .map(p -> p.samples().stream().map(row -> shape.adopt(p.shape(), row)).toList());
  }
}
