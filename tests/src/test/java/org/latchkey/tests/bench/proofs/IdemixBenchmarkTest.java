package org.latchkey.tests.bench.proofs;

import static org.assertj.core.api.Assertions.assertThatNoException;

import org.junit.jupiter.api.Test;

class IdemixBenchmarkTest {
  /** The plain verifier shares no arithmetic with the library, so each also checks the other. */
  @Test
  void bothWaysAcceptWhatIsMeasured() throws Exception {
    var benchmark = new IdemixBenchmark();
    benchmark.prepare();

    assertThatNoException().isThrownBy(benchmark::latchkey);
    assertThatNoException().isThrownBy(benchmark::plain);
  }

  @Test
  void revocableCredentialIsMeasuredWithItsAccumulator() throws Exception {
    var benchmark = new IdemixExtrasBenchmark();
    benchmark.form = IdemixExtrasBenchmark.Form.REVOCATION;
    benchmark.prepare();

    assertThatNoException().isThrownBy(benchmark::verify);
  }
}
