package org.latchkey.login.factors;

import static org.keycloak.provider.ProviderConfigProperty.LIST_TYPE;
import static org.keycloak.provider.ProviderConfigProperty.STRING_TYPE;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.keycloak.broker.oidc.KeycloakOIDCIdentityProviderFactory;
import org.keycloak.broker.oidc.OIDCIdentityProvider;
import org.keycloak.broker.oidc.OIDCIdentityProviderFactory;
import org.keycloak.broker.provider.AbstractIdentityProviderMapper;
import org.keycloak.broker.provider.BrokeredIdentityContext;
import org.keycloak.broker.provider.IdentityProviderMapper;
import org.keycloak.models.Constants;
import org.keycloak.models.FederatedIdentityModel;
import org.keycloak.models.IdentityProviderMapperModel;
import org.keycloak.models.IdentityProviderSyncMode;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.representations.IDToken;
import org.keycloak.representations.JsonWebToken;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.latchkey.login.Clock;

/** Believes the level that an OpenID provider asserts, up to a limit. */
@AutoService(IdentityProviderMapper.class)
public final class ProviderLevelMapper extends AbstractIdentityProviderMapper {
  private static final String ID = "latchkey-provider-level";
  private static final String LIMIT = "limit";
  private static final List<String> LEVELS = List.of("aal1", "aal2", "aal3");

  private static final List<ProviderConfigProperty> FORM =
      List.of(
          new ProviderConfigProperty(
              LIMIT,
              "Highest level",
              "A log-in at this provider never counts for more, whatever its acr says.",
              LIST_TYPE,
              "aal1",
              LEVELS.toArray(String[]::new)),
          namesOf("aal2"),
          namesOf("aal3"));

  private static ProviderConfigProperty namesOf(String level) {
    return new ProviderConfigProperty(
        level,
        "Its names for " + level,
        "The provider's acr values that mean " + level + ", separated by spaces.",
        STRING_TYPE,
        level);
  }

  /** The most that a log-in at this provider can be worth. */
  static int limitOf(KeycloakSession session, String alias) {
    return session
        .identityProviders()
        .getMappersByAliasStream(alias)
        .filter(mapper -> ID.equals(mapper.getIdentityProviderMapper()))
        .mapToInt(mapper -> limit(mapper.getConfig()))
        .min()
        .orElse(1);
  }

  static int levelOf(Map<String, String> config, String acr) {
    int asserted = 1;
    for (int level = 2; level <= LevelTable.TOP; level++) {
      String name = LEVELS.get(level - 1);
      if (!acr.isEmpty() && List.of(config.getOrDefault(name, name).split("\\s+")).contains(acr)) {
        asserted = level;
      }
    }
    return Math.min(asserted, limit(config));
  }

  private static int limit(Map<String, String> config) {
    return Math.max(1, LEVELS.indexOf(config.getOrDefault(LIMIT, "")) + 1);
  }

  /** The one hook that runs at every log-in, whatever the sync mode. */
  @Override
  public void preprocessFederatedIdentity(
      KeycloakSession session,
      RealmModel realm,
      IdentityProviderMapperModel model,
      BrokeredIdentityContext context) {
    if (!(context.getContextData().get(OIDCIdentityProvider.VALIDATED_ID_TOKEN)
        instanceof JsonWebToken token)) {
      return;
    }
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    String alias = context.getIdpConfig().getAlias();
    UserModel linked =
        session
            .users()
            .getUserByFederatedIdentity(
                realm, new FederatedIdentityModel(alias, context.getId(), null));
    if (linked != null && !linked.equals(tab.getAuthenticatedUser())) {
      StockFactors.forget(tab);
    }
    Map<String, Object> claims = token.getOtherClaims();
    long now = Clock.now().getEpochSecond();
    long provedAt =
        claims.get(IDToken.AUTH_TIME) instanceof Number time
            ? Math.max(0, Math.min(time.longValue(), now))
            : now;
    int level = levelOf(model.getConfig(), Objects.toString(claims.get(IDToken.ACR), ""));
    new BrokeredLogIn(context.getBrokerUserId(), Math.min(level, limitOf(session, alias)), provedAt)
        .noteIn(tab);
    if (AuthenticationSessionModel.Action.AUTHENTICATE.name().equals(tab.getAction())
        && tab.getClientNote(Constants.KC_ACTION_EXECUTING) == null) {
      // Else Keycloak would give the provider's single sign-on as a log-in of this moment.
      tab.setClientNote(AuthenticationManager.AUTH_TIME_BROKER, Long.toString(provedAt));
    }
  }

  @Override
  public boolean supportsSyncMode(IdentityProviderSyncMode syncMode) {
    return true;
  }

  @Override
  public String[] getCompatibleProviders() {
    return new String[] {
      OIDCIdentityProviderFactory.PROVIDER_ID, KeycloakOIDCIdentityProviderFactory.PROVIDER_ID
    };
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayCategory() {
    return "Preprocessor";
  }

  @Override
  public String getDisplayType() {
    return "Latchkey provider level";
  }

  @Override
  public String getHelpText() {
    return "Takes the assurance level of a log-in from this provider's acr, up to a limit. Without"
        + " this mapper such a log-in is aal1.";
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return FORM;
  }
}
