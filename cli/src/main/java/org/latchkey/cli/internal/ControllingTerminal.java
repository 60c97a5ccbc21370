package org.latchkey.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.ProcessBuilder.Redirect;
import java.util.Optional;

/**
 * Asks for a secret when standard output is redirected, as in {@code link=$(latchkey ...)}. Java
 * has no console then, though the user is still at the terminal.
 */
final class ControllingTerminal {
  private static final File TERMINAL = new File("/dev/tty");

  private ControllingTerminal() {}

  static Optional<char[]> secret(String prompt) {
    if (!standardInputIsTerminal() || !stty(Redirect.from(TERMINAL), "-echo")) {
      return Optional.empty();
    }
    var restoreEcho = new Thread(() -> stty(Redirect.from(TERMINAL), "echo"));
    Runtime.getRuntime().addShutdownHook(restoreEcho);
    try (var in = new BufferedReader(new InputStreamReader(new FileInputStream(TERMINAL), UTF_8));
        var out = new FileOutputStream(TERMINAL)) {
      out.write(prompt.getBytes(UTF_8));
      String line = in.readLine();
      out.write('\n');
      return Optional.ofNullable(line).map(String::toCharArray);
    } catch (IOException e) {
      return Optional.empty();
    } finally {
      stty(Redirect.from(TERMINAL), "echo");
      Runtime.getRuntime().removeShutdownHook(restoreEcho);
    }
  }

  /** A script that was merely started from a terminal must fail rather than wait for a person. */
  private static boolean standardInputIsTerminal() {
    return stty(Redirect.INHERIT, "-g");
  }

  private static boolean stty(Redirect terminal, String setting) {
    try {
      Process stty =
          new ProcessBuilder("stty", setting)
              .redirectInput(terminal)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      return stty.onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
