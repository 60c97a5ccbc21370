package org.latchkey.uaf.enrolment;

import com.google.auto.service.AutoService;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.resources.admin.AdminEventBuilder;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProvider;
import org.keycloak.services.resources.admin.ext.AdminRealmResourceProviderFactory;
import org.keycloak.services.resources.admin.fgap.AdminPermissionEvaluator;
import org.latchkey.login.SimpleFactory;
import org.latchkey.uaf.settings.UafRealm;

/** Mounts the admin's routes. */
@AutoService(AdminRealmResourceProviderFactory.class)
public final class InvitationResourceFactory extends SimpleFactory<AdminRealmResourceProvider>
    implements AdminRealmResourceProviderFactory, AdminRealmResourceProvider {
  public InvitationResourceFactory() {
    super(UafRealm.ID);
  }

  @Override
  public AdminRealmResourceProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public Object getResource(
      KeycloakSession session,
      RealmModel realm,
      AdminPermissionEvaluator permissions,
      AdminEventBuilder event) {
    return new InvitationResource(session, permissions, event);
  }
}
