package org.latchkey.login.handoff;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.events.EventType;

/**
 * What an extension asks of a device.
 *
 * @param handler the id of the {@link HandOffHandler} that judges the answer
 * @param kind tells the wallet what to do
 * @param eventType under which a refusal is logged
 * @param text what the device shows
 * @param userId whose device must answer, where that is known
 * @param notes the handler's own, never sent to the device
 */
public record Question(
    String handler,
    String kind,
    EventType eventType,
    String text,
    @Nullable Service service,
    @Nullable String userId,
    Map<String, String> notes) {

  /** The note that keeps the device's address out of a refusal's event. */
  public static final String ANONYMOUS = "anonymous";

  public String note(String name) {
    return Objects.requireNonNull(notes.get(name), name);
  }

  /** Whether this is the other question, perhaps with more text at its end. */
  boolean isWordedFrom(Question other) {
    return text.startsWith(other.text) && withText(other.text).equals(other);
  }

  Question withText(String longer) {
    return new Question(handler, kind, eventType, longer, service, userId, notes);
  }
}
