package org.latchkey.login.factors;

import java.util.Set;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;

/**
 * An authenticator factory whose step proves factors. A step-up runs such a step only if it can
 * give the user something that they lack.
 */
public interface ProvingStep {
  /**
   * The names of the factors that this user could prove there; none if they are not set up for it.
   */
  Set<String> provableBy(KeycloakSession session, UserModel user);
}
