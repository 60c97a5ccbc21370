package org.latchkey.mc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.latchkey.mc.internal.wire.Cache;
import org.latchkey.mc.internal.wire.Call;
import org.latchkey.mc.internal.wire.Credentials;
import org.latchkey.mc.internal.wire.OperatorFault;
import org.latchkey.mc.internal.wire.Reply;
import org.latchkey.mc.internal.wire.Transport;
import org.latchkey.protocols.SharedFolder;

/** Gives prepared replies in turn, and notes the calls. Its clock stands still unless moved. */
public final class MockOperator implements Transport, Cache, InstantSource {
  public static final PhoneNumber NUMBER = new PhoneNumber("+12025550142");
  public static final Credentials CLIENT = new Credentials("latchkey", "s3cret");

  public final List<Call> calls = new ArrayList<>();
  public Instant now = Instant.parse("2026-06-01T12:00:00Z");

  private final Deque<Reply> replies = new ArrayDeque<>();
  private final Map<String, Kept> kept = new HashMap<>();

  private record Kept(String value, Instant until) {}

  public static String fixture(String name) throws IOException {
    return Files.readString(SharedFolder.resolve("vectors/mobile-connect/" + name));
  }

  /** Single quotes stand for double ones. */
  public static JsonNode json(String text) throws OperatorFault {
    return new Reply(200, text.replace('\'', '"')).json();
  }

  public static Map<String, String> form(Call call) {
    return Pattern.compile("&")
        .splitAsStream(call.body())
        .map(field -> field.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }

  /** What a piece of work fails with; null if it does not. */
  public static Trouble troubleOf(ThrowingCallable work) {
    Throwable thrown = catchThrowable(work);
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(OperatorFault.class);
    }
    return thrown == null ? null : ((OperatorFault) thrown).trouble();
  }

  public MockOperator replies(int status, String json) {
    replies.add(new Reply(status, json.contains("\"") ? json : json.replace('\'', '"')));
    return this;
  }

  public MockOperator grantsToken() {
    return replies(200, "{'access_token': 'token', 'token_type': 'bearer', 'expires_in': '60'}");
  }

  public void passes(Duration time) {
    now = now.plus(time);
  }

  @Override
  public Reply send(Call call) {
    calls.add(call);
    return replies.remove();
  }

  @Override
  public Optional<String> get(String key) {
    return Optional.ofNullable(kept.get(key)).filter(it -> now.isBefore(it.until)).map(Kept::value);
  }

  @Override
  public void put(String key, String value, Duration lifespan) {
    kept.put(key, new Kept(value, now.plus(lifespan)));
  }

  @Override
  public void remove(String key) {
    kept.remove(key);
  }

  @Override
  public Instant instant() {
    return now;
  }
}
