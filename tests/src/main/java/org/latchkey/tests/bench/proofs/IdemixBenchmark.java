package org.latchkey.tests.bench.proofs;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.latchkey.protocols.FormatException;
import org.latchkey.protocols.idemix.RefusedException;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Verifies 5 attributes with 2 disclosed, at 2048 bits, with the public key alone. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls prepare.
public class IdemixBenchmark extends SideBySide {
  /** What is shown. */
  public enum Form {
    /** With the secret and the metadata, and A, S and Z: 10 terms. */
    DISCLOSURE
  }

  @Param public Form form;

  private IdemixShowings showings;
  private PlainIdemix plain;

  @Setup
  public void prepare() throws RefusedException, IOException {
    showings = new IdemixShowings(false, false, UnaryOperator.identity());
    plain = new PlainIdemix(IdemixShowings.key().toXml(), showings.request().toJson());
    if (plain.verify(showings.next().replace("\"v_response\":\"", "\"v_response\":\"AAAB"))) {
      throw new IllegalStateException("The plain way accepts an altered proof");
    }
  }

  @Override
  protected void latchkey() throws FormatException {
    showings.verifyNext();
  }

  @Override
  protected void plain() throws IOException {
    if (!plain.verify(showings.next())) {
      throw new IllegalStateException("The plain way refuses a valid presentation");
    }
  }
}
