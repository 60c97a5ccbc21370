package org.latchkey.login;

import org.keycloak.Config;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.provider.Provider;
import org.keycloak.provider.ProviderFactory;

/** A provider factory that has an id and, unless it says otherwise, nothing to start or stop. */
public abstract class SimpleFactory<T extends Provider> implements ProviderFactory<T> {
  private final String id;

  protected SimpleFactory(String id) {
    this.id = id;
  }

  @Override
  public final String getId() {
    return id;
  }

  @Override
  public void init(Config.Scope config) {}

  @Override
  public void postInit(KeycloakSessionFactory factory) {}

  @Override
  public void close() {}
}
