package org.latchkey.pabac.issuer;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSessionFactory;
import org.latchkey.login.store.Tables;

/** The issuer's tables. */
@AutoService(JpaEntityProviderFactory.class)
public final class IssuerTables extends Tables {
  public IssuerTables() {
    super(
        "lk-issuer",
        List.of(KeyEntity.class, HolderEntity.class, PinEntity.class, IssuedEntity.class));
  }

  /** Listeners run in this order, so a user's credentials are revoked before their rows go. */
  @Override
  public void postInit(KeycloakSessionFactory factory) {
    factory.register(RevocationTriggers::hear);
    super.postInit(factory);
  }

  /** A credential whose row is gone can never be revoked, so those are left to the sweep. */
  @Override
  protected boolean mayPurge(Class<?> entity) {
    return entity != IssuedEntity.class;
  }
}
