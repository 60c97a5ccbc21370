package org.latchkey.login;

import com.google.auto.service.AutoService;
import java.util.List;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.latchkey.login.accounts.AddressEntity;
import org.latchkey.login.attributes.VerifiedAttributeEntity;
import org.latchkey.login.providers.LinkChangeEntity;
import org.latchkey.login.providers.PairingEntity;
import org.latchkey.login.signals.DeliveryEntity;
import org.latchkey.login.signals.ReceivedEntity;
import org.latchkey.login.signals.SubscriberEntity;
import org.latchkey.login.store.Tables;

/** The tables of {@code login-core}. */
@AutoService(JpaEntityProviderFactory.class)
public final class CoreTables extends Tables {
  public CoreTables() {
    super(
        "lk-core",
        List.of(
            VerifiedAttributeEntity.class,
            AddressEntity.class,
            LinkChangeEntity.class,
            PairingEntity.class,
            SubscriberEntity.class,
            DeliveryEntity.class,
            ReceivedEntity.class));
  }
}
