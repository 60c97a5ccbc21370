package org.latchkey.pabac.verifier;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.latchkey.login.store.Tables;
import org.latchkey.pabac.verifier.showing.SpentTokenEntity;

/** The verifier's one table. */
@AutoService(JpaEntityProviderFactory.class)
public final class VerifierTables extends Tables {
  public VerifierTables() {
    super("lk-verifier", List.of(SpentTokenEntity.class));
  }
}
