package org.latchkey.login.handoff;

import java.util.Objects;
import java.util.stream.Stream;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.sessions.AuthenticationSessionModel;

/**
 * A flow's first page stands at the URL of the authorization request, so reloading it repeats that
 * request, and Keycloak takes it for a new tab.
 */
final class Reloads {
  private Reloads() {}

  /** This browser's other tabs that made the very same request. */
  static Stream<AuthenticationSessionModel> earlierLoadsOf(AuthenticationSessionModel tab) {
    boolean unique =
        Stream.of(
                OIDCLoginProtocol.STATE_PARAM,
                OIDCLoginProtocol.NONCE_PARAM,
                OIDCLoginProtocol.CODE_CHALLENGE_PARAM)
            .map(tab::getClientNote)
            .anyMatch(Objects::nonNull);
    if (!unique) {
      return Stream.empty();
    }
    return tab.getParentSession().getAuthenticationSessions().values().stream()
        .filter(other -> !other.getTabId().equals(tab.getTabId()))
        .filter(other -> other.getClientNotes().equals(tab.getClientNotes()))
        .filter(other -> tab.getClient().equals(other.getClient()));
  }
}
