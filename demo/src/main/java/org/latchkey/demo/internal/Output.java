package org.latchkey.demo.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The one result goes to standard output, and all else to standard error. */
final class Output {
  private final boolean json;
  private final PrintStream out;
  private final PrintStream err;
  private boolean answered;

  Output(boolean json, OutputStream out, OutputStream err) {
    this.json = json;
    this.out = new PrintStream(out, true, UTF_8);
    this.err = new PrintStream(err, true, UTF_8);
  }

  /** Looks for the flag itself, since a call that cannot be parsed must answer in JSON too. */
  static Output ofProcess(String[] args) {
    return new Output(List.of(args).contains("--json"), System.out, System.err);
  }

  void note(String text) {
    err.println(withoutControls(text));
  }

  void result(Map<String, String> document, String text) {
    if (json) {
      note(text);
      answer(document);
    } else {
      out.println(withoutControls(text));
    }
  }

  void fail(DemoFailure failure) {
    note(failure.sentence);
    if (json) {
      answer(Map.of("error", failure.code, "message", failure.sentence));
    }
  }

  private void answer(Map<String, String> document) {
    if (!answered) {
      out.println(new ObjectMapper().valueToTree(new TreeMap<>(document)).toString());
      answered = true;
    }
  }

  /** Paths and Keycloak's log are quoted here, and must not steer the terminal. */
  private static String withoutControls(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}&&[^\\n]]", "?");
  }
}
