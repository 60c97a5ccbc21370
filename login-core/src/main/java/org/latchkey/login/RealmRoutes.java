package org.latchkey.login;

import java.util.function.Function;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;

/** Mounts a resource at {@code /realms/{realm}/ID}. Keycloak checks only that the realm exists. */
public abstract class RealmRoutes extends SimpleFactory<RealmResourceProvider>
    implements RealmResourceProviderFactory {
  private final Function<KeycloakSession, RealmResourceProvider> resource;

  protected RealmRoutes(String id, Function<KeycloakSession, RealmResourceProvider> resource) {
    super(id);
    this.resource = resource;
  }

  @Override
  public final RealmResourceProvider create(KeycloakSession session) {
    return resource.apply(session);
  }
}
