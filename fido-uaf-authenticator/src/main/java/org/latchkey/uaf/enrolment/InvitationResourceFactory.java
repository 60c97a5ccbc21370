package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.AdminRoutes;
import org.latchkey.uaf.settings.UafRealm;

/** Mounts the admin's routes. */
@AutoService(AdminRealmResourceProviderFactory.class)
public final class InvitationResourceFactory extends AdminRoutes {
  public InvitationResourceFactory() {
    super(UafRealm.ID);
  }

  @Override
  protected Object resource(
      KeycloakSession session, AdminPermissionEvaluator permissions, AdminEventBuilder event) {
    return new InvitationResource(session, permissions, event);
  }
}
