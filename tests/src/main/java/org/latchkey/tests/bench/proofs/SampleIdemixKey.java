package org.latchkey.tests.bench.proofs;

import java.time.Duration;
import java.time.Instant;
import org.latchkey.protocols.idemix.IssuerPrivateKey;
import org.latchkey.protocols.idemix.KeyProof;

/** One key for all the benchmarks and tests in a JVM, since making it takes a second or two. */
public final class SampleIdemixKey {
  /** A time at which it signs. */
  public static final Instant NOW = Instant.parse("2027-01-01T12:00:00Z");

  public static final IssuerPrivateKey KEY =
      IssuerPrivateKey.generate(1, NOW.plus(Duration.ofDays(1)), 6);
  public static final KeyProof KEY_PROOF = KEY.prove();

  private SampleIdemixKey() {}
}
