package org.latchkey.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class CpuMeterTest {
  @Property(seed = "1", tries = 200)
  void timesAreFoundWhateverTheThreadIsCalled(
      @ForAll @StringLength(max = 15) @Chars({'C', '2', ' ', '(', ')'}) String name) {
    String line = "71 (" + name + ") S 4 5 6 7 8 9 10 11 12 13 100 20 3 4 20 0 31\n";

    assertThat(CpuMeter.Stat.parse(line)).isEqualTo(new CpuMeter.Stat(name, 1200, 70));
  }
}
