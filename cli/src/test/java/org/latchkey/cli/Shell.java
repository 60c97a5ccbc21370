package org.latchkey.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.latchkey.cli.internal.Keyboard;

/** Runs commands in this process, with an environment and a keyboard of the test's choosing. */
final class Shell implements Keyboard {
  record Result(int exitCode, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(out).hasLineCount(1);
      return new ObjectMapper().readTree(out);
    }

    void assertFailed(int expectedCode, String cause) {
      assertThat(err).contains(cause).doesNotContain("Exception");
      assertThat(exitCode).isEqualTo(expectedCode);
    }
  }

  final Map<String, String> environment = new HashMap<>();
  private final List<String> typed = new ArrayList<>();

  Shell typing(String... lines) {
    typed.addAll(List.of(lines));
    return this;
  }

  Result run(String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exitCode = Latchkey.run(List.of(args), environment, this, out, err);
    return new Result(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Override
  public Optional<String> line() {
    return typed.isEmpty() ? Optional.empty() : Optional.of(typed.remove(0));
  }

  @Override
  public Optional<char[]> secret(String prompt) {
    return line().map(String::toCharArray);
  }
}
