package org.latchkey.login.handoff;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.Provider;
import org.latchkey.login.SimpleFactory;
import org.latchkey.login.http.JsonBody;
import org.latchkey.login.http.Refused;

/** An extension's side of its hand-offs: what the device needs, and whether its answer holds. */
public interface HandOffHandler extends Provider {
  /** Makes handlers; its id is what {@link Question#handler()} names. */
  abstract class Factory extends SimpleFactory<HandOffHandler> {
    private final Function<KeycloakSession, HandOffHandler> handler;

    protected Factory(String id, Function<KeycloakSession, HandOffHandler> handler) {
      super(id);
      this.handler = handler;
    }

    @Override
    public final HandOffHandler create(KeycloakSession session) {
      return handler.apply(session);
    }
  }

  /**
   * An answer that passed every check.
   *
   * @param facts for the step that waits in the browser
   * @param reply for the device
   */
  record Accepted(Map<String, String> facts, Map<String, Object> reply) {}

  /** The members that this kind adds to an opened request. */
  Map<String, Object> describe(HandOff handOff) throws Refused;

  /**
   * Judges the one answer that a hand-off gets. What is written before a refusal is committed, so
   * check first and write last.
   */
  Accepted answer(HandOff handOff, JsonBody answer) throws Refused;

  /** Begins a hand-off for a link that this extension keeps in a table, if it knows the handle. */
  default Optional<HandOff> openStoredLink(String handle) throws Refused {
    return Optional.empty();
  }

  /** Whether this realm's callers are anonymous, even those whose request cannot be placed. */
  default boolean hidesEveryAddress() {
    return false;
  }

  @Override
  default void close() {}
}
