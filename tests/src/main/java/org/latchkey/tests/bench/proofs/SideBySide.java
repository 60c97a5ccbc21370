package org.latchkey.tests.bench.proofs;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A JMH benchmark whose iterations take turns between Latchkey and the plain way. Two benchmarks,
 * one after the other, would each meet a shared machine at another speed, and their ratio would
 * show that.
 */
@State(Scope.Thread)
public abstract class SideBySide {
  // The compiler counts calls. The plain way is one hot loop, and Latchkey has more to compile.
  private static final Duration PLAIN_WARM = Duration.ofSeconds(3);
  private static final Duration BOTH_WARM = Duration.ofSeconds(9);

  private boolean plainsTurn;

  /** Verifies one proof as Latchkey does, and throws unless it is accepted. */
  protected abstract void latchkey() throws Exception;

  /** The same, with one multiplication or exponentiation for each term. */
  protected abstract void plain() throws Exception;

  /** JMH warms up by the clock, which on a busy machine ends before the compiler has done. */
  @Setup(Level.Iteration)
  public void warmUp() throws Exception {
    while (cpuTime().compareTo(PLAIN_WARM) < 0) {
      plain();
    }
    while (cpuTime().compareTo(BOTH_WARM) < 0) {
      latchkey();
    }
  }

  private static Duration cpuTime() {
    return Duration.ofNanos(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime());
  }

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
