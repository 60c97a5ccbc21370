package org.latchkey.wallet;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.latchkey.wallet.WalletException.Reason;

/** Admits one thread of one process to a folder. The system frees it if that process dies. */
final class FolderLock {
  static final String FILE_NAME = "wallet.lock";

  private static final long POLL_MILLIS = 10;

  // A file lock belongs to the process, and closing any channel to the file would drop it. So
  // threads take turns here before they open one.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private FolderLock() {}

  static <T> T holding(Path folder, Duration patience, Supplier<T> action) throws IOException {
    Path file = folder.toRealPath().resolve(FILE_NAME);
    long deadline = System.nanoTime() + patience.toNanos();
    while (!HELD.add(file)) {
      pause(deadline);
    }
    try (FileChannel channel = PrivateFiles.open(file, CREATE, WRITE)) {
      while (channel.tryLock() == null) {
        pause(deadline);
      }
      return action.get();
    } finally {
      HELD.remove(file);
    }
  }

  private static void pause(long deadline) {
    if (System.nanoTime() - deadline > 0) {
      throw new WalletException(
          Reason.BUSY, "Another program is using the wallet. Try again when it has finished.");
    }
    try {
      Thread.sleep(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new WalletException(Reason.BUSY, "The wait for the wallet was interrupted.", e);
    }
  }
}
