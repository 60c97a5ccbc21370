package org.latchkey.login.factors;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.authenticators.broker.util.PostBrokerLoginConstants;
import org.keycloak.events.Details;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;
import org.latchkey.login.store.StoredJson;

/**
 * A log-in at another identity provider, as a factor. It is worth {@code aal1} unless the
 * provider's {@link ProviderLevelMapper} has noted otherwise.
 *
 * @param subject the provider's alias and its name for the user
 * @param provedAt in epoch seconds, by the provider's word
 */
record BrokeredLogIn(String subject, int level, long provedAt) {
  /** A client note, since the first log-in through a provider wipes the other kinds. */
  private static final String NOTE = "latchkey.brokered.v1";

  private static final List<String> FACTORS =
      List.of(Factor.PROVIDER_AAL1, Factor.PROVIDER_AAL2, Factor.PROVIDER_AAL3);

  void noteIn(AuthenticationSessionModel tab) {
    tab.setClientNote(NOTE, StoredJson.write(this));
  }

  /** The factor, once the broker has finished. The provider's own {@code amr} is not passed on. */
  static Optional<Factor> factor(AuthenticationSessionModel tab) {
    if (!isFinished(tab)) {
      return Optional.empty();
    }
    BrokeredLogIn logIn = noted(tab).orElse(new BrokeredLogIn("", 1, Clock.now().getEpochSecond()));
    return Optional.of(
        new Factor(nameOf(logIn.level()), List.of(), Instant.ofEpochSecond(logIn.provedAt())));
  }

  static String nameOf(int level) {
    return FACTORS.get(level - 1);
  }

  /** Keycloak lets a broker replace the tab's user midway, and only the mapper sees that happen. */
  static boolean mayHaveChangedUser(AuthenticationSessionModel tab) {
    return isFinished(tab)
        ? noted(tab).isEmpty()
        : tab.getAuthNote(PostBrokerLoginConstants.PBL_BROKERED_IDENTITY_CONTEXT) != null;
  }

  /** Keycloak holds a provider to {@code max_age} only if it is set to pass that on. */
  static boolean ignoresMaxAge(KeycloakSession session, AuthenticationSessionModel tab) {
    if (!isFinished(tab) || tab.getClientNote(OIDCLoginProtocol.MAX_AGE_PARAM) == null) {
      return false;
    }
    IdentityProviderModel provider =
        session
            .identityProviders()
            .getByAlias(tab.getUserSessionNotes().get(Details.IDENTITY_PROVIDER));
    return provider == null || !Boolean.TRUE.equals(provider.isPassMaxAge());
  }

  private static boolean isFinished(AuthenticationSessionModel tab) {
    return tab.getUserSessionNotes().containsKey(Details.IDENTITY_PROVIDER);
  }

  private static Optional<BrokeredLogIn> noted(AuthenticationSessionModel tab) {
    return Optional.ofNullable(tab.getClientNote(NOTE))
        .map(note -> StoredJson.read(note, BrokeredLogIn.class))
        .filter(
            logIn ->
                logIn.subject().equals(tab.getAuthNote(AuthenticationProcessor.BROKER_USER_ID)));
  }
}
