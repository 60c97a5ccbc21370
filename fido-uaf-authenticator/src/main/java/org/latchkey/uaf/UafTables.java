package org.latchkey.uaf;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.latchkey.login.store.Tables;
import org.latchkey.uaf.devices.KeyEntity;
import org.latchkey.uaf.enrolment.InvitationEntity;

/** The tables of this extension. */
@AutoService(JpaEntityProviderFactory.class)
public final class UafTables extends Tables {
  public UafTables() {
    super("lk-uaf", List.of(KeyEntity.class, InvitationEntity.class));
  }
}
