package org.latchkey.login.attributes;

import jakarta.ws.rs.NotFoundException;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.UserModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;

/** A call to one of our admin routes. Keycloak has checked its token, and no permission. */
public record AdminRequest(
    KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {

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
