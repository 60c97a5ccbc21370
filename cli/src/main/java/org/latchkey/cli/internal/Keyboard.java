package org.latchkey.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Optional;

/** Where the user's answers come from. */
public interface Keyboard {
  /** The next line; empty at the end of input. */
  Optional<String> line();

  /** A line typed without echo; empty if there is no terminal, or input has ended. */
  Optional<char[]> secret(String prompt);

  /** This process's standard input and terminal. */
  static Keyboard ofProcess() {
    Keyboard piped = piped(System.in);
    return new Keyboard() {
      @Override
      public Optional<String> line() {
        return piped.line();
      }

      @Override
      @SuppressWarnings("SystemConsoleNull") // It is null on Java 17.
      public Optional<char[]> secret(String prompt) {
        Console console = System.console();
        return console == null
            ? ControllingTerminal.secret(prompt)
            : Optional.ofNullable(console.readPassword("%s", prompt));
      }
    };
  }

  /** Input that is no terminal, and so gives no secrets. */
  static Keyboard piped(InputStream in) {
    var reader = new BufferedReader(new InputStreamReader(in, UTF_8));
    return new Keyboard() {
      @Override
      public Optional<String> line() {
        try {
          return Optional.ofNullable(reader.readLine());
        } catch (IOException e) {
          throw Failure.unreadable("Standard input cannot be read: " + e.getMessage());
        }
      }

      @Override
      public Optional<char[]> secret(String prompt) {
        return Optional.empty();
      }
    };
  }
}
