package org.latchkey.login.handoff;

import com.google.auto.service.AutoService;
import org.keycloak.Config;
import org.keycloak.models.KeycloakSession;
import org.keycloak.services.resource.RealmResourceProvider;
import org.keycloak.services.resource.RealmResourceProviderFactory;
import org.latchkey.login.SimpleFactory;

/** Mounts the hand-off's routes, and holds the settings that all realms share. */
@AutoService(RealmResourceProviderFactory.class)
public final class HandOffResourceFactory extends SimpleFactory<RealmResourceProvider>
    implements RealmResourceProviderFactory {
  static final String ID = "latchkey";

  private WalletHosting hosting = WalletHosting.parse(null, null);

  public HandOffResourceFactory() {
    super(ID);
  }

  @Override
  public void init(Config.Scope config) {
    hosting = WalletHosting.parse(config.get("walletUrl"), config.get("walletFrameAncestors"));
  }

  @Override
  public RealmResourceProvider create(KeycloakSession session) {
    return new HandOffResource(session);
  }

  static WalletHosting walletHosting(KeycloakSession session) {
    var factory =
        (HandOffResourceFactory)
            session.getKeycloakSessionFactory().getProviderFactory(RealmResourceProvider.class, ID);
    return factory.hosting;
  }
}
