package org.latchkey.login.providers;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.RealmRoutes;

/** {@code /realms/{realm}/latchkey-providers}: where browsers come back from other providers. */
public final class ProviderRoutes implements RealmResourceProvider {
  static final String ID = "latchkey-providers";

  private final KeycloakSession session;

  /** Mounts the route, and carries out the changes of links that have waited long enough. */
  @AutoService(RealmResourceProviderFactory.class)
  public static final class Factory extends RealmRoutes {
    public Factory() {
      super(ID, ProviderRoutes::new);
    }

    @Override
    public void postInit(KeycloakSessionFactory server) {
      LinkChanges.watch(server);
    }
  }

  ProviderRoutes(KeycloakSession session) {
    this.session = session;
  }

  @GET
  @Path("{alias}/return")
  public Response arrive(@PathParam("alias") String alias) {
    return new Returns(session, alias).arrive();
  }

  @Override
  public Object getResource() {
    return this;
  }

  @Override
  public void close() {}
}
