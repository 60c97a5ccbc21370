package org.latchkey.login.attributes;

import jakarta.ws.rs.NotFoundException;
import java.util.function.Function;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProvider;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.SimpleFactory;

/** A call to one of our admin routes. Keycloak has checked its token, and no permission. */
public record AdminRequest(
    KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {

  /** Serves a resource at {@code /admin/realms/{realm}/ID}. */
  public abstract static class Mount extends SimpleFactory<AdminRealmResourceProvider>
      implements AdminRealmResourceProviderFactory, AdminRealmResourceProvider {
    private final Function<AdminRequest, Object> resource;

    protected Mount(String id, Function<AdminRequest, Object> resource) {
      super(id);
      this.resource = resource;
    }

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
      return resource.apply(new AdminRequest(session, permissions, event));
    }
  }

  public UserModel userToView(String id) {
    UserModel user = find(id);
    permissions.users().requireView(user);
    return user;
  }

  public UserModel userToManage(String id) {
    UserModel user = find(id);
    permissions.users().requireManage(user);
    return user;
  }

  public void record(OperationType operation, ResourceType resource, String... path) {
    event.operation(operation).resource(resource).resourcePath(path).success();
  }

  /** Only an admin who may search for users learns that an id is unknown. */
  private UserModel find(String id) {
    UserModel user = session.users().getUserById(session.getContext().getRealm(), id);
    if (user == null) {
      permissions.users().requireQuery();
      throw new NotFoundException("User not found");
    }
    return user;
  }
}
