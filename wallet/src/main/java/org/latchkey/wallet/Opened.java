package org.latchkey.wallet;

import java.time.Duration;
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
