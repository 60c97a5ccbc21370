package org.latchkey.wallet;

import java.time.Duration;
import java.util.function.Function;
import org.latchkey.wallet.internal.Json;

/**
 * A realm's opened request, as far as all kinds agree.
 *
 * @param members the whole reply, for what one kind alone has
 */
record Opened(String handle, String kind, String realmName, Duration expiresIn, Json members) {
  private static final int MAX_TEXT = 8192;

  static Opened from(Json reply) {
    return new Opened(
        reply.text("handle"),
        reply.text("kind"),
        reply.text("realmName"),
        Duration.ofSeconds(reply.count("expiresIn")),
        reply);
  }

  String text() {
    return members.value("text", "a text of 1 to " + MAX_TEXT + " characters", Opened::bounded);
  }

  /** Makes a proof's audience from the id of the service that the user is shown. */
  <T> T audience(Function<String, T> ofService) {
    return members.object("service").value("clientId", "a service's id", ofService);
  }

  private static String bounded(String text) {
    if (text.isEmpty() || text.codePointCount(0, text.length()) > MAX_TEXT) {
      throw new IllegalArgumentException();
    }
    return text;
  }

  @Override
  public String toString() {
    return kind;
  }
}
