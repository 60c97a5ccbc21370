package org.latchkey.login;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.authentication.Authenticator;
import org.keycloak.authentication.AuthenticatorFactory;
import org.keycloak.models.AuthenticationExecutionModel.Requirement;
import org.keycloak.provider.ProviderConfigProperty;

/** Describes a step to the admin console's flow editor. */
public abstract class StepFactory extends SimpleFactory<Authenticator>
    implements AuthenticatorFactory {
  private final String label;
  private final String help;

  protected StepFactory(String id, String label, String help) {
    super(id);
    this.label = label;
    this.help = help;
  }

  @Override
  public final String getDisplayType() {
    return label;
  }

  @Override
  public final String getHelpText() {
    return help;
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    return List.of();
  }

  @Override
  public final boolean isConfigurable() {
    return !getConfigProperties().isEmpty();
  }

  @Override
  public @Nullable String getReferenceCategory() {
    return null;
  }

  @Override
  public Requirement[] getRequirementChoices() {
    return REQUIREMENT_CHOICES.clone();
  }

  @Override
  public boolean isUserSetupAllowed() {
    return false;
  }
}
