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
  private static final int MAX_NAME = 255;

  static Opened from(Json reply) {
    return new Opened(
        reply.text("handle"),
        reply.text("kind"),
        name(reply, "realmName"),
        Duration.ofSeconds(reply.count("expiresIn")),
        reply);
  }

  String text() {
    return members.value(
        "text", "a text of 1 to " + MAX_TEXT + " characters", text -> bounded(text, 1, MAX_TEXT));
  }

  /**
   * A name that is shown or stored: too short to push anything off the screen, or fill a wallet.
   */
  static String name(Json holder, String member) {
    return holder.value(
        member,
        "a name of at most " + MAX_NAME + " characters",
        text -> bounded(text, 0, MAX_NAME));
  }

  /** Makes a proof's audience from the id of the service that the user is shown. */
  <T> T audience(Function<String, T> ofService) {
    return members.object("service").value("clientId", "a service's id", ofService);
  }

  private static String bounded(String text, int least, int most) {
    if (text.length() < least || text.codePointCount(0, text.length()) > most) {
      throw new IllegalArgumentException();
    }
    return text;
  }

  @Override
  public String toString() {
    return kind;
  }
}
