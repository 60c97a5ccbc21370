package org.latchkey.demo.internal;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Everything that the demo has started. A signal can end it at any step, and nothing is left. */
final class Lifetime {
  interface Start<T> {
    T start() throws IOException;
  }

  private final Output output;
  private final Deque<Closeable> started = new ArrayDeque<>();
  private final CountDownLatch ending = new CountDownLatch(1);

  Lifetime(Output output) {
    this.output = output;
  }

  /** Starts a part, unless the end has begun. The end waits for this, so it has to be quick. */
  synchronized <T extends Closeable> T add(Start<T> part) throws IOException {
    if (ending.getCount() == 0) {
      throw new CancellationException("The demo is stopping.");
    }
    T running = part.start();
    started.push(running);
    return running;
  }

  /** Stops the parts, the newest first. */
  synchronized void end() {
    ending.countDown();
    while (!started.isEmpty()) {
      try {
        started.pop().close();
      } catch (IOException | RuntimeException e) {
        output.note("While stopping: " + e);
      }
    }
  }

  boolean endsWithin(Duration time) {
    try {
      return ending.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
