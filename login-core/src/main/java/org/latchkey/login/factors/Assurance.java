package org.latchkey.login.factors;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.OAuth2Constants;
import org.keycloak.jose.jws.JWSInput;
import org.keycloak.jose.jws.JWSInputException;
import org.keycloak.models.AuthenticatedClientSessionModel;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.Constants;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.protocol.oidc.utils.AcrUtils;
import org.keycloak.representations.AccessToken;
import org.keycloak.representations.IDToken;
import org.keycloak.representations.RefreshToken;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.util.JsonSerialization;
import org.latchkey.login.store.StoredJson;

/**
 * What a service is told about one log-in. Keycloak would read it anew from the session for each
 * token, so that a later step-up would upgrade tokens that were issued before it.
 *
 * @param authTime null until the log-in has a session
 */
record Assurance(String acr, List<String> amr, @Nullable Long authTime) {
  static final String AMR = "amr";

  /** The name of a client note, of a refresh token's claim and of a request's attribute. */
  private static final String KEY = "latchkey.assurance.v1";

  private static final String NO_LEVEL = "0";

  /** Leaves it for the service's client session. */
  static void note(AuthenticationSessionModel tab, int level, List<Held> held) {
    Map<String, Integer> names = AcrUtils.getAcrLoaMap(tab.getClient());
    // OpenID Connect Core 5.5.1.1: an essential claim is answered with one of its own values.
    String demanded =
        AcrUtils.mapLoaToAcr(
            level,
            names,
            AcrUtils.getRequiredAcrValues(tab.getClientNote(OIDCLoginProtocol.CLAIMS_PARAM)));
    List<String> methods =
        Stream.concat(
                held.stream().flatMap(factor -> factor.methods().stream()),
                level >= 2 ? Stream.of("mfa") : Stream.empty())
            .distinct()
            .toList();
    tab.setClientNote(
        KEY,
        StoredJson.write(
            new Assurance(demanded == null ? nameOf(level, names) : demanded, methods, null)));
  }

  static String nameOf(int level, Map<String, Integer> names) {
    return Objects.requireNonNullElse(
        AcrUtils.mapLoaToAcr(level, names, names.keySet()), Integer.toString(level));
  }

  /** For the tokens that are being issued. Empty in a realm without a level table. */
  static Optional<Assurance> ofGrant(KeycloakSession session, ClientSessionContext context) {
    if (LevelsAction.tableOf(context.getClientSession().getRealm()).isEmpty()) {
      return Optional.empty();
    }
    if (session.getAttribute(KEY) instanceof Assurance carried) {
      return Optional.of(carried);
    }
    if (OAuth2Constants.REFRESH_TOKEN.equals(
        context.getAttribute(Constants.GRANT_TYPE, String.class))) {
      Optional<Assurance> carried =
          presented(session, OAuth2Constants.REFRESH_TOKEN).flatMap(Assurance::carriedBy);
      if (carried.isPresent()) {
        // An offline token's refresh makes its ID token in a context that has lost the grant type.
        session.setAttribute(KEY, carried.get());
        return carried;
      }
    }
    return ofLatestLogIn(context.getClientSession());
  }

  /** For the access token that is being introspected: its own, unless it is a lightweight one. */
  static Optional<Assurance> ofIntrospected(KeycloakSession session, ClientSessionContext context) {
    return ofLatestLogIn(context.getClientSession())
        .map(
            latest ->
                presented(session, OAuth2Constants.TOKEN)
                    .filter(token -> token.getAcr() != null)
                    .map(
                        token ->
                            new Assurance(token.getAcr(), methodsIn(token), token.getAuth_time()))
                    .orElse(latest));
  }

  static List<String> methodsIn(IDToken token) {
    return token.getOtherClaims().get(AMR) instanceof Collection<?> methods
        ? methods.stream().map(String::valueOf).toList()
        : List.of();
  }

  void carryIn(RefreshToken token) {
    token.setOtherClaims(KEY, this);
  }

  private static Optional<Assurance> carriedBy(AccessToken refreshToken) {
    return Optional.ofNullable(refreshToken.getOtherClaims().get(KEY))
        .map(claim -> JsonSerialization.mapper.convertValue(claim, Assurance.class));
  }

  private static Optional<Assurance> ofLatestLogIn(AuthenticatedClientSessionModel client) {
    return LevelsAction.tableOf(client.getRealm())
        .map(
            table -> {
              String note = client.getNote(KEY);
              Assurance noted =
                  note == null || table.highest() == 0
                      ? new Assurance(NO_LEVEL, AmrMapper.methodsOf(client.getUserSession()), null)
                      : StoredJson.read(note, Assurance.class);
              String time = client.getUserSession().getNote(AuthenticationManager.AUTH_TIME);
              return new Assurance(
                  noted.acr(), noted.amr(), time == null ? null : Long.valueOf(time));
            });
  }

  /** A token in the request's form. Keycloak has verified it by now, but hands it to no mapper. */
  private static Optional<AccessToken> presented(KeycloakSession session, String parameter) {
    String token =
        session.getContext().getHttpRequest().getDecodedFormParameters().getFirst(parameter);
    try {
      return token == null
          ? Optional.empty()
          : Optional.of(new JWSInput(token).readJsonContent(AccessToken.class));
    } catch (JWSInputException e) {
      return Optional.empty();
    }
  }
}
