package org.latchkey.tests.bench.proofs;

import java.time.LocalDate;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.RefusedException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Verifies what {@link IdemixBenchmark} does, and one thing more. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls prepare.
public class IdemixExtrasBenchmark {
  /** What is added. */
  public enum Form {
    /** A bound on the hidden birth date. */
    RANGE,
    /** A revocation attribute, and the proof that it is not revoked. */
    REVOCATION,
    PSEUDONYM
  }

  private static final LocalDate TODAY = LocalDate.parse("2027-01-01");

  @Param public Form form;

  private IdemixShowings showings;

  @Setup
  public void prepare() throws RefusedException {
    showings =
        new IdemixShowings(
            form == Form.REVOCATION,
            form == Form.PSEUDONYM,
            query -> form == Form.RANGE ? query.ageAtLeast("birthdate", 18, TODAY) : query);
  }

  @Benchmark
  public void verify() throws FormatException {
    showings.verifyNext();
  }
}
