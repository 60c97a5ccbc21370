package org.latchkey.demo.internal;

import static java.io.OutputStream.nullOutputStream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class LifetimeTest {
  private final Lifetime lifetime =
      new Lifetime(new Output(false, nullOutputStream(), nullOutputStream()));
  private final List<String> steps = new ArrayList<>();

  @Test
  void partsStopNewestFirstEvenIfOneFails() throws IOException {
    Closeable stuck =
        () -> {
          throw new IOException("stuck");
        };
    lifetime.add(() -> start("server"));
    lifetime.add(() -> stuck);
    lifetime.add(() -> start("shop"));

    lifetime.end();

    assertThat(steps).containsExactly("start server", "start shop", "stop shop", "stop server");
  }

  @Test
  void nothingStartsAfterTheEnd() {
    lifetime.end();

    assertThatThrownBy(() -> lifetime.add(() -> start("server")))
        .isInstanceOf(CancellationException.class);
    assertThat(steps).isEmpty();
  }

  private Closeable start(String name) {
    steps.add("start " + name);
    return () -> steps.add("stop " + name);
  }
}
