package org.latchkey.login;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RequiredActionConfigModel;
import org.keycloak.models.RequiredActionProviderModel;
import org.keycloak.userprofile.ValidationException;
import org.keycloak.validate.ValidationError;

/** Describes a required action, whose form is the one place for settings that a realm has once. */
public abstract class ActionFactory extends SimpleFactory<RequiredActionProvider>
    implements RequiredActionFactory {
  private final String label;

  protected ActionFactory(String id, String label) {
    super(id);
    this.label = label;
  }

  /** The action's settings in this realm. Empty unless it is enabled. */
  public static Optional<Map<String, String>> configOf(RealmModel realm, String id) {
    return Optional.ofNullable(realm.getRequiredActionProviderByAlias(id))
        .filter(RequiredActionProviderModel::isEnabled)
        .map(action -> Objects.requireNonNullElse(action.getConfig(), Map.of()));
  }

  /**
   * Tries settings before they are saved.
   *
   * @throws IllegalArgumentException with a sentence for the admin
   */
  protected abstract void check(Map<String, String> config);

  @Override
  public final String getDisplayText() {
    return label;
  }

  @Override
  public final void validateConfig(
      KeycloakSession session, RealmModel realm, RequiredActionConfigModel model) {
    RequiredActionFactory.super.validateConfig(session, realm, model);
    try {
      check(model.getConfig());
    } catch (IllegalArgumentException e) {
      throw new ValidationException(new ValidationError(getId(), label, e.getMessage()));
    }
  }
}
