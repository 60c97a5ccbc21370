package org.latchkey.login;

import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProvider;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;

/** Mounts a resource at {@code /admin/realms/{realm}/ID}. */
public abstract class AdminRoutes extends SimpleFactory<AdminRealmResourceProvider>
    implements AdminRealmResourceProviderFactory, AdminRealmResourceProvider {
  protected AdminRoutes(String id) {
    super(id);
  }

  /** Keycloak has checked the token and no permission: each route must ask for its own. */
  protected abstract Object resource(
      KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event);

  @Override
  public final AdminRealmResourceProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public final Object getResource(
      KeycloakSession session,
      RealmModel realm,
      AdminPermissionEvaluator permissions,
      AdminEventBuilder event) {
    return resource(session, permissions, event);
  }
}
