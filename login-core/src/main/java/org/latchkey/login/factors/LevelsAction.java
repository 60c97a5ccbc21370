package org.latchkey.login.factors;

import com.google.auto.service.AutoService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;
import org.keycloak.authentication.AuthenticationProcessor;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionConfigModel;
import org.keycloak.models.RequiredActionProviderModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.services.managers.AuthenticationManager;
import org.keycloak.sessions.AuthenticationSessionModel;
import org.keycloak.userprofile.ValidationException;
import org.latchkey.login.SimpleFactory;

/**
 * Holds a realm's level table, and has the last word on each log-in's level: Keycloak evaluates a
 * required action's triggers whichever flow, cookie or broker let the user in.
 */
@AutoService(RequiredActionFactory.class)
public final class LevelsAction extends SimpleFactory<RequiredActionProvider>
    implements RequiredActionFactory, RequiredActionProvider {
  static final String ID = "latchkey-levels";

  private static final Logger LOG = Logger.getLogger(LevelsAction.class);

  /** By realm. An entry is used only while the realm's text is the same. */
  private static final Map<String, Parsed> PARSED = new ConcurrentHashMap<>();

  private record Parsed(Map<String, String> config, LevelTable table) {}

  public LevelsAction() {
    super(ID);
  }

  /** Empty in a realm that never registered the action, where Keycloak's own rules hold. */
  static Optional<LevelTable> tableOf(RealmModel realm) {
    RequiredActionProviderModel action = realm.getRequiredActionProviderByAlias(ID);
    if (action == null) {
      return Optional.empty();
    }
    if (!action.isEnabled()) {
      return Optional.of(LevelTable.NO_LEVELS);
    }
    Map<String, String> config = Objects.requireNonNullElse(action.getConfig(), Map.of());
    Parsed parsed = PARSED.get(realm.getId());
    if (parsed == null || !parsed.config().equals(config)) {
      parsed = new Parsed(new HashMap<>(config), parse(realm, config));
      PARSED.put(realm.getId(), parsed);
    }
    return Optional.of(parsed.table());
  }

  private static LevelTable parse(RealmModel realm, Map<String, String> config) {
    try {
      return LevelSettings.parse(config);
    } catch (ValidationException e) {
      // Only an import gets past the form's checks. The admin must still be able to log in.
      LOG.errorf(
          "No log-in to %s has a level until %s is corrected. %s",
          realm.getName(), ID, e.getErrors().get(0).getMessage());
      return LevelTable.NO_LEVELS;
    }
  }

  @Override
  public void evaluateTriggers(RequiredActionContext context) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    if (!meetsDemands(context)) {
      tab.addRequiredAction(ID);
      // The action shows no page, so a silent log-in through a broker may go on to it.
      tab.removeAuthNote(AuthenticationProcessor.FORWARDED_PASSIVE_LOGIN);
    }
  }

  @Override
  public void requiredActionChallenge(RequiredActionContext context) {
    if (meetsDemands(context)) {
      context.success();
    } else {
      context.challenge(
          EssentialLevel.refusal(
              context.getSession(), context.getAuthenticationSession(), context.getEvent()));
    }
  }

  @Override
  public void processAction(RequiredActionContext context) {
    requiredActionChallenge(context);
  }

  private static boolean meetsDemands(RequiredActionContext context) {
    AuthenticationSessionModel tab = context.getAuthenticationSession();
    if (tab.getAuthNote(AuthenticationManager.END_AFTER_REQUIRED_ACTIONS) != null) {
      return true; // A mailed task, which ends without a session.
    }
    LevelTable table = tableOf(context.getRealm()).orElse(LevelTable.NO_LEVELS);
    return new Standing(tab, table).settle() >= EssentialLevel.of(tab)
        && !BrokeredLogIn.ignoresMaxAge(context.getSession(), tab);
  }

  @Override
  public RequiredActionProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public String getDisplayText() {
    return "Assurance levels";
  }

  @Override
  public List<ProviderConfigProperty> getConfigMetadata() {
    return LevelSettings.FORM;
  }

  @Override
  public void validateConfig(
      KeycloakSession session, RealmModel realm, RequiredActionConfigModel model) {
    LevelSettings.parse(model.getConfig());
  }
}
