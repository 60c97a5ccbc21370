package org.latchkey.login.providers;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.keycloak.models.IdentityProviderModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.utils.StringUtil;
import org.latchkey.login.ActionFactory;
import org.latchkey.login.NumberSetting;
import org.latchkey.login.text.PlainText;

/**
 * The settings of a {@link LinkAction}, which its step reads too.
 *
 * @param delay how long replacing or removing a link waits, so that a thief with the unlocked phone
 *     cannot swap the factor for their own
 */
public record LinkConfig(String alias, Duration delay) {
  private static final String ALIAS = "identityProvider";
  private static final NumberSetting WAIT =
      new NumberSetting(
          "waitHours",
          "Wait before a change",
          "Hours for which replacing or removing a link is announced while the old one still works.",
          72,
          0,
          720);

  public static LinkConfig of(RealmModel realm, FactorSource source) {
    return from(ActionFactory.configOf(realm, source.linkAction()).orElse(Map.of()), source);
  }

  static LinkConfig from(Map<String, String> config, FactorSource source) {
    String alias = config.getOrDefault(ALIAS, "");
    return new LinkConfig(
        StringUtil.isBlank(alias) ? source.usualAlias() : alias.strip(),
        Duration.ofHours(WAIT.wholeIn(config)));
  }

  static List<ProviderConfigProperty> form(FactorSource source) {
    return List.of(
        new ProviderConfigProperty(
            ALIAS,
            "Identity provider",
            "The alias of the identity provider that vouches for this factor.",
            ProviderConfigProperty.STRING_TYPE,
            source.usualAlias()),
        WAIT.field());
  }

  public IdentityProviderModel provider(KeycloakSession session) throws Setback {
    IdentityProviderModel provider = session.identityProviders().getByAlias(alias);
    if (provider == null || !provider.isEnabled()) {
      throw Setback.misconfigured("The realm has no enabled identity provider " + alias);
    }
    return provider;
  }

  /** As users know the provider. */
  public String name(KeycloakSession session) {
    IdentityProviderModel provider = session.identityProviders().getByAlias(alias);
    return PlainText.name(
        provider == null || StringUtil.isBlank(provider.getDisplayName())
            ? alias
            : provider.getDisplayName());
  }
}
