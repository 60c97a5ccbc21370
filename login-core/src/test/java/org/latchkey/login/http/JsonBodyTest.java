package org.latchkey.login.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.latchkey.login.store.StoredJson;

class JsonBodyTest {
  @Property(seed = "1", tries = 300)
  void anyTextComesBackAsItWasSent(@ForAll String text) throws Refused {
    assertThat(JsonBody.parse(StoredJson.write(Map.of("a", text))).text("a")).isEqualTo(text);
  }

  @Property(seed = "2", tries = 500)
  void anyBytesAreReadOrRefused(@ForAll byte[] bytes) {
    assertThat(catchThrowable(() -> JsonBody.read(new ByteArrayInputStream(bytes)).text("a")))
        .isInstanceOf(Refused.class);
  }

  @Property(seed = "3", tries = 500)
  void anyJumbleOfJsonIsReadOrRefused(
      @ForAll @Chars({'{', '}', '[', ']', '"', ':', ',', 'a', '1', '\\', 'e', '-'}) String text) {
    assertThat(catchThrowable(() -> JsonBody.parse(text).text("absent")))
        .isInstanceOf(Refused.class);
  }

  @Property(seed = "4")
  void everyTruncationIsRefused(@ForAll @IntRange(max = 23) int length) {
    String whole = "{\"a\": \"b\", \"c\": [1, {}]}";

    assertThatThrownBy(() -> JsonBody.parse(whole.substring(0, length)))
        .isInstanceOf(Refused.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{\"a\": 1}", "{\"a\": null}", "{\"a\": \"x\", \"a\": \"y\"}", "{\"a\": \"x\"} 1"})
  void nothingIsCoercedOrGuessed(String json) {
    assertThatThrownBy(() -> JsonBody.parse(json).text("a")).isInstanceOf(Refused.class);
  }

  @Test
  void endlessBodyIsRefusedAtTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }
        };

    assertThatThrownBy(() -> JsonBody.read(endless)).hasMessageContaining("larger than 64 kB");
  }

  @Test
  void nestingIsBounded() throws Refused {
    assertThat(JsonBody.parse(nested(JsonBody.MAX_DEPTH)).optionalText("b")).isEmpty();
    assertThatThrownBy(() -> JsonBody.parse(nested(JsonBody.MAX_DEPTH + 1)))
        .hasMessageContaining("nested");
  }

  private static String nested(int levels) {
    return "{\"a\":".repeat(levels) + "1" + "}".repeat(levels);
  }
}
