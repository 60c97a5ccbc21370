package org.latchkey.baa;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.latchkey.baa.authority.DossierEntity;
import org.latchkey.login.store.Tables;

/** The tables of this extension. */
@AutoService(JpaEntityProviderFactory.class)
public final class BaaTables extends Tables {
  public BaaTables() {
    super("lk-baa", List.of(DossierEntity.class));
  }
}
