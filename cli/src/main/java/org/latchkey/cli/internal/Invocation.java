package org.latchkey.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One run's environment and streams. A command gets it through its constructor, and prints through
 * nothing else: every line is made safe for a terminal here.
 */
public final class Invocation {
  private static final char UNDECODED = '\uFFFD';

  private final boolean json;
  private final Map<String, String> environment;
  private final Keyboard keyboard;
  private final PrintStream out;
  private final PrintStream err;

  public Invocation(
      boolean json,
      Map<String, String> environment,
      Keyboard keyboard,
      OutputStream out,
      OutputStream err) {
    this.json = json;
    this.environment = environment;
    this.keyboard = keyboard;
    this.out = new PrintStream(out, true, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
  }

  /** Refuses text that Java could not decode, rather than going on with other characters. */
  public static String requireDecoded(String text, String what) {
    if (text.indexOf(UNDECODED) >= 0) {
      throw Failure.wrongCall(
          what + " has characters that this locale cannot read. Try again with LC_ALL=C.UTF-8.");
    }
    return text;
  }

  /** An environment variable; one that is empty counts as unset. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name))
        .filter(value -> !value.isEmpty())
        .map(value -> requireDecoded(value, name));
  }

  public Optional<Path> pathVariable(String name) {
    return variable(name).map(Path::of);
  }

  /**
   * Prints the command's one result on standard output.
   *
   * @param document for {@code --json}: anything that Jackson writes
   * @param lines for people
   */
  public void result(Object document, List<String> lines) {
    for (String line : json ? List.of(toJson(document)) : lines) {
      out.println(TerminalText.safe(line));
    }
  }

  /** Whether the result must be one document, so that it cannot be printed piece by piece. */
  public boolean wantsJson() {
    return json;
  }

  /** Prints one line on standard error. */
  public void note(String line) {
    err.println(TerminalText.safe(line));
  }

  /** Asks on standard error; empty at the end of input. */
  public Optional<String> ask(String question) {
    err.print(TerminalText.safe(question));
    err.flush();
    Optional<String> answer = keyboard.line().map(String::strip);
    if (answer.isEmpty()) {
      err.println();
    }
    return answer;
  }

  /** Asks without echo; empty if there is no terminal. */
  public Optional<char[]> askSecret(String question) {
    return keyboard.secret(TerminalText.safe(question));
  }

  /** Reports a failure, and gives its exit code. */
  public int fail(Failure failure) {
    note(failure.sentence);
    failure.advice.lines().forEach(this::note);
    result(new TreeMap<>(Map.of("error", failure.code, "message", failure.sentence)), List.of());
    return failure.exitCode;
  }

  private static String toJson(Object document) {
    try {
      return new ObjectMapper().writeValueAsString(document);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
