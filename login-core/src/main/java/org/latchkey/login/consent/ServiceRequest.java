package org.latchkey.login.consent;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.OAuth2Constants;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientScopeModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserConsentModel;
import org.keycloak.models.UserModel;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.protocol.oidc.TokenManager;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.keycloak.services.managers.UserConsentManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.handoff.Service;
import org.latchkey.login.text.PlainText;
import org.latchkey.login.text.Wording;

/** Who is asking for this log-in, and for what. */
public final class ServiceRequest {
  /** Keycloak's mappers that copy something out of the account, by the start of their ids. */
  private static final List<String> PERSONAL_MAPPERS =
      List.of(
          "oidc-usermodel-",
          "oidc-full-name-",
          "oidc-address-",
          "oidc-group-",
          "oidc-organization-",
          "saml-user-",
          "saml-group-",
          "saml-role-list-");

  private final KeycloakSession session;
  private final AuthenticationSessionModel tab;
  private final ClientModel client;
  private final List<ClientScopeModel> scopes;

  public ServiceRequest(KeycloakSession session, AuthenticationSessionModel tab) {
    this.session = session;
    this.tab = tab;
    this.client = tab.getClient();
    this.scopes =
        TokenManager.getRequestedClientScopes(
                session,
                tab.getClientNote(OAuth2Constants.SCOPE),
                client,
                tab.getAuthenticatedUser())
            .toList();
  }

  public Service service(Wording wording) {
    String name = StringUtil.isBlank(client.getName()) ? client.getClientId() : client.getName();
    return new Service(
        client.getClientId(), PlainText.name(wording.label(name)), hostOf(tab.getRedirectUri()));
  }

  /**
   * What the service will learn: the lines of Keycloak's consent screen, and beyond those the
   * claims that a hidden scope or the client's own mappers release.
   */
  public List<String> attributes(Wording wording) {
    return scopes.stream()
        .flatMap(
            scope ->
                scope.isDisplayOnConsentScreen() && !(scope instanceof ClientModel)
                    ? Stream.of(consentText(scope))
                    : hiddenAttributes(scope))
        .map(attribute -> PlainText.line(wording.label(attribute), 200))
        .distinct()
        .sorted(Comparator.naturalOrder())
        .toList();
  }

  public boolean hasScope(String name) {
    return scopes.stream().anyMatch(scope -> name.equals(scope.getName()));
  }

  /** The mappers of one kind: a list for the client, and one for each scope that it asks for. */
  public List<List<ProtocolMapperModel>> mappersByScope(String providerId) {
    return scopes.stream()
        .map(
            scope ->
                scope
                    .getProtocolMappersStream()
                    .filter(mapper -> providerId.equals(mapper.getProtocolMapper()))
                    .toList())
        .toList();
  }

  /** The scopes that an approval of {@link #attributes} consents to. */
  public List<String> scopeIds() {
    return scopes.stream()
        .filter(ClientScopeModel::isDisplayOnConsentScreen)
        .map(ClientScopeModel::getId)
        .toList();
  }

  /** Records the consent as Keycloak's screen would, so that the screen does not appear. */
  public void grant(UserModel user, Collection<String> approvedScopeIds) {
    if (!client.isConsentRequired()) {
      return;
    }
    UserConsentModel earlier =
        UserConsentManager.getConsentByClient(session, tab.getRealm(), user, client.getId());
    UserConsentModel consent =
        Objects.requireNonNullElseGet(earlier, () -> new UserConsentModel(client));
    List<ClientScopeModel> added =
        scopes.stream()
            .filter(scope -> approvedScopeIds.contains(scope.getId()))
            .filter(scope -> !consent.isClientScopeGranted(scope))
            .toList();
    added.forEach(consent::addGrantedClientScope);
    if (earlier == null) {
      UserConsentManager.addConsent(session, tab.getRealm(), user, consent);
    } else if (!added.isEmpty()) {
      UserConsentManager.updateConsent(session, tab.getRealm(), user, consent);
    }
    markPromptAnswered();
  }

  /** {@code prompt=consent} demands that the user be asked now, and the device has just done so. */
  private void markPromptAnswered() {
    String prompt = tab.getClientNote(OIDCLoginProtocol.PROMPT_PARAM);
    if (prompt != null) {
      tab.setClientNote(
          OIDCLoginProtocol.PROMPT_PARAM,
          Arrays.stream(prompt.split(" "))
              .filter(value -> !OIDCLoginProtocol.PROMPT_VALUE_CONSENT.equals(value))
              .collect(Collectors.joining(" ")));
    }
  }

  private static String consentText(ClientScopeModel scope) {
    String text = scope.getConsentScreenText();
    return StringUtil.isBlank(text) ? scope.getName() : text;
  }

  private static Stream<String> hiddenAttributes(ClientScopeModel scope) {
    Stream<String> claims =
        scope
            .getProtocolMappersStream()
            .filter(
                mapper ->
                    PERSONAL_MAPPERS.stream().anyMatch(mapper.getProtocolMapper()::startsWith))
            .map(ServiceRequest::claimName);
    String ownText = scope.getAttribute(ClientScopeModel.CONSENT_SCREEN_TEXT);
    return scope.isDisplayOnConsentScreen() && StringUtil.isNotBlank(ownText)
        ? Stream.concat(Stream.of(ownText), claims)
        : claims;
  }

  private static String claimName(ProtocolMapperModel mapper) {
    String claim = mapper.getConfig().get(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME);
    return claim == null || claim.isBlank() ? mapper.getName() : claim;
  }

  /** An app's redirect URI is told by its scheme; a device grant has none at all. */
  static String hostOf(@Nullable String redirectUri) {
    try {
      URI uri = new URI(Objects.requireNonNullElse(redirectUri, ""));
      if (uri.getScheme() == null) {
        return "";
      }
      boolean web =
          uri.getScheme().equalsIgnoreCase("https") || uri.getScheme().equalsIgnoreCase("http");
      return web ? Objects.requireNonNullElse(uri.getHost(), "") : uri.getScheme() + ":";
    } catch (URISyntaxException e) {
      return "";
    }
  }
}
