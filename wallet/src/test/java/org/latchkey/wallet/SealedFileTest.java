package org.latchkey.wallet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.latchkey.wallet.Failures.assertFails;
import static org.latchkey.wallet.MockSeal.CHEAP;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.wallet.WalletException.Reason;

class SealedFileTest extends RealmStory {

  @TempDir Path temporary;

  private Path folder() {
    return temporary.resolve("wallet");
  }

  private Path file() {
    return folder().resolve(SealedFileStore.FILE_NAME);
  }

  private Wallet withPin(String pin) {
    return Wallet.of(new SealedFileStore(folder(), isNew -> pin.toCharArray(), CHEAP));
  }

  private Account enrolWith(String pin) {
    return withPin(pin).open(realm.invite("alice")).approve();
  }

  @Test
  void theFileIsPrivateAndShowsNoName() throws IOException {
    Account alice = enrolWith("1234");

    assertThat(withPin("1234").accounts()).containsExactly(alice);
    assertThat(Files.readString(file(), ISO_8859_1)).doesNotContain("alice", "realms");
    assumeTrue(file().getFileSystem().supportedFileAttributeViews().contains("posix"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
        .isEqualTo("rw-------");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder())))
        .isEqualTo("rwx------");
  }

  @Test
  void aWrongPinChangesNothingAndSpendsNoLink() throws IOException {
    enrolWith("1234");
    byte[] before = Files.readAllBytes(file());
    String link = realm.invite("bob");

    assertFails(Reason.WRONG_PIN, withPin("4321").open(link)::approve);

    assertThat(file()).hasBinaryContent(before);
    assertThat(withPin("1234").open(link).approve().username()).isEqualTo("bob");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 200})
  void aFileThatWasCutShortIsNeverReplaced(int length) throws IOException {
    enrolWith("1234");
    byte[] cut = Arrays.copyOf(Files.readAllBytes(file()), length);
    Files.write(file(), cut);

    assertFails(Reason.DAMAGED, () -> enrolWith("1234")).contains(file().toString());

    assertThat(file()).hasBinaryContent(cut);
  }

  @Test
  void aCrashInMidWriteDoesNoHarm() throws IOException {
    Account alice = enrolWith("1234");
    Files.writeString(folder().resolve("wallet.sealed.new"), "half a wal");

    assertThat(withPin("1234").open(realm.login()).approve()).isEqualTo(alice);
    assertThat(folder().toFile().list()).containsExactlyInAnyOrder("wallet.sealed", "wallet.lock");
  }

  @Test
  void noAnswerLeavesWhenItsCounterCannotBeSaved() throws IOException {
    Account alice = enrolWith("1234");
    Files.createDirectories(folder().resolve("wallet.sealed.new/in-the-way"));

    assertFails(Reason.STORAGE, withPin("1234").open(realm.login())::approve);

    assertThat(realm.counterOf(alice)).isZero();
  }

  @Test
  void nothingIsCreatedByAShortPinOrByLooking() {
    assertFails(Reason.WEAK_PIN, () -> enrolWith("123"));
    assertFails(Reason.NO_ACCOUNT, withPin("1234").open(realm.login())::approve);

    assertThat(folder()).doesNotExist();
  }

  @Test
  void aPinOpensHoweverItsAccentsAreComposed() {
    enrolWith("caf\u00e9");

    assertThat(withPin("cafe\u0301").accounts()).hasSize(1);
  }

  @Test
  void countersOfWalletsThatShareAFolderArriveInOrder() {
    Account alice = enrolWith("1234");

    Stream.generate(() -> withPin("1234").open(realm.login())).limit(12).toList().stream()
        .map(
            request -> CompletableFuture.runAsync(request::approve, job -> new Thread(job).start()))
        .toList()
        .forEach(CompletableFuture::join);

    assertThat(realm.counterOf(alice)).isEqualTo(12);
  }

  @Test
  void anotherProcessIsLockedOutUntilTheReply() {
    enrolWith("1234");
    var whileWaiting = new AtomicReference<String>();
    realm.alter("answer", reply -> whileWaiting.set(lockFromAnotherProcess()));

    withPin("1234").open(realm.login()).approve();

    assertThat(whileWaiting).hasValue("BUSY");
    assertThat(lockFromAnotherProcess()).isEqualTo("free");
  }

  private String lockFromAnotherProcess() {
    try {
      Process process =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  OtherProcess.class.getName(),
                  folder().toString())
              .start();
      return new String(process.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static final class OtherProcess {
    public static void main(String[] args) throws IOException {
      try {
        System.out.print(FolderLock.<String>holding(Path.of(args[0]), Duration.ZERO, () -> "free"));
      } catch (WalletException e) {
        System.out.print(e.reason());
      }
    }
  }
}
