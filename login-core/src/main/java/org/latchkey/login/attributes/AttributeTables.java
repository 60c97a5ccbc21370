package org.latchkey.login.attributes;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.latchkey.login.store.Tables;

/** The tables of {@code login-core}. */
@AutoService(JpaEntityProviderFactory.class)
public final class AttributeTables extends Tables {
  public AttributeTables() {
    super("lk-core", List.of(VerifiedAttributeEntity.class));
  }
}
