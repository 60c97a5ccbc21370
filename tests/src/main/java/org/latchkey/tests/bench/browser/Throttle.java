package org.latchkey.tests.bench.browser;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Lets processes run only part of the time, by stopping and continuing them until it is closed.
 * DevTools' own throttling slows a page's main thread, and not the worker that makes a proof.
 */
final class Throttle implements AutoCloseable {
  private static final long TURN = Duration.ofMillis(5).toNanos();

  /** Sends each signal that it reads. However its input ends, it leaves the processes running. */
  private static final String SIGNALLER =
      "trap '' INT; while read -r signal; do kill -s $signal \"$@\"; done; kill -s CONT \"$@\"";

  private final Process shell;
  private final CompletableFuture<Void> cycling;
  private volatile boolean closed;

  /** They get one turn in {@code rate}. */
  Throttle(List<ProcessHandle> processes, int rate) throws IOException {
    Stream<String> ids = processes.stream().map(process -> String.valueOf(process.pid()));
    shell =
        new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", SIGNALLER, "sh"), ids).toList())
            // A browser's process may end at any time, and then takes no signal.
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    cycling = CompletableFuture.runAsync(() -> cycle(rate), task -> new Thread(task).start());
  }

  /** A turn that ran late earns a longer pause, so the rate holds on a busy machine too. */
  private void cycle(int rate) {
    try (Writer signals = shell.outputWriter(US_ASCII)) {
      long pause = (rate - 1) * TURN;
      while (!closed) {
        hold(signals, "STOP", pause);
        pause = (rate - 1) * hold(signals, "CONT", TURN);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a signal and waits. Gives the time that really passed. */
  private static long hold(Writer signals, String signal, long nanos) throws IOException {
    long start = System.nanoTime();
    signals.append(signal).append('\n').flush();
    LockSupport.parkNanos(nanos);
    return System.nanoTime() - start;
  }

  @Override
  public void close() {
    closed = true;
    cycling.join();
    shell.onExit().join();
  }
}
