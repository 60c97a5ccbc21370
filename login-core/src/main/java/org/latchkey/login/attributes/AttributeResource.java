package org.latchkey.login.attributes;

import com.google.auto.service.AutoService;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.keycloak.events.admin.OperationType;
import org.keycloak.events.admin.ResourceType;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.AdminRoutes;
import org.latchkey.login.http.Routes;

/** {@code /admin/realms/{realm}/latchkey-attributes}: a user's verified attributes. */
public final class AttributeResource {
  private static final String ID = "latchkey-attributes";

  private final AdminRequest admin;
  private final VerifiedAttributes attributes;

  /** Mounts the routes. */
  @AutoService(AdminRealmResourceProviderFactory.class)
  public static final class Factory extends AdminRoutes {
    public Factory() {
      super(ID);
    }

    @Override
    protected Object resource(
        KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
      return new AttributeResource(new AdminRequest(session, permissions, event));
    }
  }

  AttributeResource(AdminRequest admin) {
    this.admin = admin;
    this.attributes = new VerifiedAttributes(admin.session());
  }

  @GET
  @Path("users/{user}")
  public Response list(@PathParam("user") String id) {
    List<VerifiedAttributeEntity> rows = attributes.rowsOf(admin.userToView(id));
    return Routes.json(200, rows.stream().map(AttributeResource::describe).toList()).build();
  }

  /** The event names the attribute, and not its value. */
  @DELETE
  @Path("users/{user}/{name}")
  public Response withdraw(@PathParam("user") String id, @PathParam("name") String name) {
    if (!attributes.withdraw(admin.userToManage(id), name)) {
      throw new NotFoundException("This user has no such verified attribute");
    }
    admin.record(OperationType.ACTION, ResourceType.USER, "users", id, ID, name, "withdrawal");
    return Response.noContent().build();
  }

  private static Map<String, String> describe(VerifiedAttributeEntity row) {
    return Map.of(
        "name", row.name,
        "value", row.value,
        "source", row.source,
        "verifiedAt", Instant.ofEpochMilli(row.verifiedAt).toString());
  }
}
