package org.latchkey.demo.internal.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class MemoryTest {
  private Instant now = Instant.EPOCH;
  private final Memory<String> memory = new Memory<>(2, Duration.ofSeconds(60), () -> now);

  @Test
  void valueExpires() {
    memory.put("key", "value");

    now = now.plusSeconds(59);
    assertThat(memory.get("key")).contains("value");
    now = now.plusSeconds(1);
    assertThat(memory.get("key")).isEmpty();
  }

  @Test
  void oldestMakesRoom() {
    memory.put("a", "1");
    memory.put("b", "2");
    memory.put("c", "3");

    assertThat(memory.get("a")).isEmpty();
    assertThat(memory.get("b")).contains("2");
  }
}
