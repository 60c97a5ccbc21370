package org.latchkey.tests.bench.proofs;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A JMH benchmark whose iterations take turns between Latchkey and the plain way. Two benchmarks,
 * one after the other, would each meet a shared machine at another speed, and their ratio would
 * show that.
 */
@State(Scope.Thread)
public abstract class SideBySide {
  private boolean plainsTurn;

  /** Verifies one proof as Latchkey does, and throws unless it is accepted. */
  protected abstract void latchkey() throws Exception;

  /** The same, with one multiplication or exponentiation for each term. */
  protected abstract void plain() throws Exception;

  @Benchmark
  public void verify() throws Exception {
    if (plainsTurn) {
      plain();
    } else {
      latchkey();
    }
  }

  @TearDown(Level.Iteration)
  public void changeSides() {
    plainsTurn = !plainsTurn;
  }
}
