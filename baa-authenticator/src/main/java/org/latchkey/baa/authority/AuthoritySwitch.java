package org.latchkey.baa.authority;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.keycloak.authentication.RequiredActionContext;
import org.keycloak.authentication.RequiredActionFactory;
import org.keycloak.authentication.RequiredActionProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.ProviderConfigProperty;
import org.latchkey.login.ActionFactory;

/**
 * A realm is an authority while this required action is enabled. Its form holds the {@link Policy}.
 */
@AutoService(RequiredActionFactory.class)
public final class AuthoritySwitch extends ActionFactory implements RequiredActionProvider {
  static final String ID = "latchkey-behaviour-authority";

  public AuthoritySwitch() {
    super(ID, "Behaviour authority (settings)");
  }

  @Override
  public RequiredActionProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public List<ProviderConfigProperty> getConfigMetadata() {
    return Policy.FORM;
  }

  @Override
  protected void check(Map<String, String> config) {
    Policy.from(config);
  }

  @Override
  public void evaluateTriggers(RequiredActionContext context) {}

  /** Opting in is the user's choice, made in the wallet, so an admin cannot demand it here. */
  @Override
  public void requiredActionChallenge(RequiredActionContext context) {
    context.success();
  }

  @Override
  public void processAction(RequiredActionContext context) {
    context.success();
  }
}
