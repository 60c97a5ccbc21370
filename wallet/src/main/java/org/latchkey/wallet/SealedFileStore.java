package org.latchkey.wallet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.latchkey.wallet.WalletException.Reason;

/** The state in a file under a {@link Seal}. */
final class SealedFileStore implements WalletStore {
  static final String FILE_NAME = "wallet.sealed";

  private static final Duration LOCK_PATIENCE = Duration.ofSeconds(60);

  private final Path folder;
  private final Path file;
  private final PinSource pin;
  private final Seal.Cost cost;
  private @Nullable Seal seal;

  SealedFileStore(Path folder, PinSource pin, Seal.Cost cost) {
    this.folder = folder;
    this.file = folder.resolve(FILE_NAME);
    this.pin = pin;
    this.cost = cost;
  }

  @Override
  public synchronized Optional<byte[]> read() {
    byte[] sealed;
    try (InputStream in = Files.newInputStream(file)) {
      sealed = in.readNBytes(Seal.MAX_FILE_BYTES + 1);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure("read", e);
    }
    Seal.check(sealed, file.toString());
    Seal candidate = seal != null && seal.fits(sealed) ? seal : Seal.of(sealed, pin.pin(false));
    byte[] state = candidate.open(sealed);
    seal = candidate;
    return Optional.of(state);
  }

  @Override
  public synchronized void write(byte[] state) {
    try {
      PrivateFiles.replace(file, unlocked().close(state));
    } catch (IOException e) {
      throw failure("written", e);
    }
  }

  @Override
  public <T> T exclusively(Supplier<T> action) {
    // First, so that nobody waits for the lock while a PIN is typed, and a bad PIN creates nothing.
    unlocked();
    try {
      PrivateFiles.createFolder(folder);
      return FolderLock.holding(folder, LOCK_PATIENCE, action);
    } catch (IOException e) {
      throw failure("locked", e);
    }
  }

  /** The seal of the file as it is now. A file that does not open is thus never replaced. */
  private synchronized Seal unlocked() {
    read();
    if (seal == null) {
      seal = Seal.create(pin.pin(true), cost);
    }
    return seal;
  }

  private WalletException failure(String verb, IOException e) {
    String why = e.getMessage();
    if (e instanceof AccessDeniedException) {
      why = "you have no permission for " + why;
    } else if (e instanceof FileAlreadyExistsException) {
      why += " is in the way";
    }
    return new WalletException(
        Reason.STORAGE, "The wallet in " + folder + " cannot be " + verb + ": " + why + ".", e);
  }
}
