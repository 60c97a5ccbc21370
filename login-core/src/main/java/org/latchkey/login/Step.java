package org.latchkey.login;

import org.keycloak.authentication.AuthenticationFlowContext;
import org.keycloak.authentication.Authenticator;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;

/** A step of a flow that can begin without a user, and treats a reload like its form. */
public interface Step extends Authenticator {
  /**
   * Handles a request for the step's page.
   *
   * @param submitted true for the step's form, false for a first visit or a reload
   */
  void handle(AuthenticationFlowContext context, boolean submitted);

  @Override
  default void authenticate(AuthenticationFlowContext context) {
    handle(context, false);
  }

  @Override
  default void action(AuthenticationFlowContext context) {
    handle(context, true);
  }

  @Override
  default boolean requiresUser() {
    return false;
  }

  @Override
  default boolean configuredFor(KeycloakSession session, RealmModel realm, UserModel user) {
    return true;
  }

  @Override
  default void setRequiredActions(KeycloakSession session, RealmModel realm, UserModel user) {}

  @Override
  default void close() {}
}
