package org.latchkey.tests.uaf;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.Predicate;

/** Makes many attempts at the same moment. */
final class Race {
  private Race() {}

  static <T> long winners(List<T> runners, Predicate<T> wins) {
    ExecutorService threads = Executors.newFixedThreadPool(runners.size());
    Phaser start = new Phaser(runners.size());
    try {
      return runners.stream()
          .map(
              runner ->
                  CompletableFuture.supplyAsync(
                      () -> {
                        start.arriveAndAwaitAdvance();
                        return wins.test(runner);
                      },
                      threads))
          .toList()
          .stream()
          .filter(CompletableFuture::join)
          .count();
    } finally {
      threads.shutdown();
    }
  }
}
