package org.latchkey.tests.wallet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.latchkey.cli.Latchkey;

/** One run of the {@code latchkey} command, in this process. */
public record Run(int exitCode, String out, String err) {
  public static Run of(Map<String, String> environment, String typed, String... args) {
    var in = new ByteArrayInputStream(typed.getBytes(UTF_8));
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exitCode = Latchkey.run(List.of(args), environment, in, out, err);
    return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
  }

  public Run done() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  public String link() {
    assertThat(done().out).hasLineCount(1).startsWith("http");
    return out.strip();
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(done().out);
  }

  public void failed(int expectedCode, String cause) {
    assertThat(out + err).contains(cause);
    assertThat(exitCode).as(err).isEqualTo(expectedCode);
  }
}
