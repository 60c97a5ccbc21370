package org.latchkey.tests.bench.proofs;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UProveBenchmarkTest {
  /**
   * The plain verifier shares no code with the library, so this also checks one against the other.
   */
  @ParameterizedTest
  @EnumSource
  void bothWaysAcceptWhatIsMeasured(UProveBenchmark.Form form) throws Exception {
    var benchmark = new UProveBenchmark();
    benchmark.form = form;
    benchmark.prepare();

    assertThatNoException().isThrownBy(benchmark::latchkey);
    assertThatNoException().isThrownBy(benchmark::plain);
  }
}
