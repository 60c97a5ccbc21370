package org.latchkey.cli.wallet;

import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.latchkey.cli.internal.Failure;
import org.latchkey.cli.internal.Invocation;
import org.latchkey.wallet.Wallet;
import org.latchkey.wallet.WalletStore;

/** Finds the user's wallet and its PIN. */
final class WalletHome {
  private WalletHome() {}

  static Wallet open(Optional<Path> given, Invocation invocation) {
    // An unset shell variable must not put a wallet into the current folder.
    if (given.filter(path -> path.toString().isEmpty()).isPresent()) {
      throw Failure.wrongCall("--home is empty. Name a folder.");
    }
    Path folder =
        given
            .or(() -> invocation.pathVariable("LATCHKEY_WALLET"))
            .orElseGet(
                () ->
                    dataFolder(System.getProperty("os.name"), invocation)
                        .resolve("latchkey")
                        .resolve("wallet"));
    return Wallet.of(WalletStore.sealedFile(folder, isNew -> pin(isNew, invocation)));
  }

  static Path dataFolder(String system, Invocation invocation) {
    Path home =
        invocation.pathVariable("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
    if (system.startsWith("Windows")) {
      return invocation.pathVariable("LOCALAPPDATA").orElse(home.resolve("AppData/Local"));
    }
    return invocation
        .pathVariable("XDG_DATA_HOME")
        .filter(Path::isAbsolute)
        .orElse(
            home.resolve(
                system.startsWith("Mac") ? "Library/Application Support" : ".local/share"));
  }

  private static char[] pin(boolean isNew, Invocation invocation) {
    Optional<String> set = invocation.variable("LATCHKEY_PIN");
    if (set.isPresent()) {
      return set.get().toCharArray();
    }
    char[] pin = ask(isNew ? "Choose a PIN for the new wallet: " : "PIN: ", invocation);
    if (isNew && !Arrays.equals(pin, ask("The same PIN again: ", invocation))) {
      throw Failure.wrongCall("The two PINs differ. Nothing was created.");
    }
    return pin;
  }

  private static char[] ask(String prompt, Invocation invocation) {
    char[] pin =
        invocation
            .askSecret(prompt)
            .orElseThrow(
                () ->
                    Failure.wrongCall(
                        "The wallet needs its PIN. Set LATCHKEY_PIN, or type it in a terminal."));
    Invocation.requireDecoded(CharBuffer.wrap(pin).toString(), "The PIN");
    return pin;
  }
}
