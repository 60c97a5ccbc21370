package org.latchkey.tests.bench.proofs;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.LongStream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/**
 * Gives JMH the CPU time of one call. On a busy machine the clock would not do: the longer a call,
 * the more often it waits for the processor, which flatters the faster side.
 */
public final class CpuProfiler implements InternalProfiler {
  static final String MILLIS_PER_CALL = "cpu";

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private long nanosBefore;

  @Override
  public String getDescription() {
    return "CPU time of Java threads for each call";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    nanosBefore = nanos();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double millis = (nanos() - nanosBefore) / 1e6 / result.getMetadata().getAllOps();
    return List.of(new ScalarResult(MILLIS_PER_CALL, millis, "ms/op", AggregationPolicy.AVG));
  }

  // JMH calls a profiler from another thread than the one that does the work.
  private long nanos() {
    return LongStream.of(threads.getAllThreadIds()).map(threads::getThreadCpuTime).sum();
  }
}
