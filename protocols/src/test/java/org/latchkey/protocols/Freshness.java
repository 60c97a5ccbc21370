package org.latchkey.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/** Holds random values to their size, and to one use. A proof verifies however weak they are. */
public final class Freshness {
  /** A uniform value is shorter by this much once in 2 to that power. */
  private static final int SHORTFALL = 40;

  private final Set<BigInteger> seen = new HashSet<>();

  public void check(String name, int bits, BigInteger value) {
    assertThat(value.bitLength()).as("bits of " + name).isBetween(bits - SHORTFALL, bits);
    assertThat(seen.add(value)).as(name + " is new").isTrue();
  }
}
